// A broken file is reported with its name, line and cause, and the limits refuse before any work is done.
import { describe, expect, test } from 'vitest';
import { opened, refusal } from './support/catalogs.ts';
import { bsdCat, words } from './support/layouts.ts';

const ENTRY = 'msgid "a"\nmsgstr "b"\n';
const withRule = (rule) =>
  `msgid ""\nmsgstr ""\n"Plural-Forms: nplurals=2; plural=${rule};\\n"\n` +
  'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "first"\nmsgstr[1] "second"\n';

test.each([
  [`${ENTRY}msgid "c\nmsgstr "d"\n`, 'file:3: a quote is not closed'],
  [`${ENTRY}msgid "c"\nmsgstr "say "hi""\n`, 'file:4: expected msgid, but found "hi'],
  [`${ENTRY}msgid "c"\nmsgid "d"\n`, 'file:4: expected msgstr, but found'],
  [`${ENTRY}msgid "c"\n\n`, 'file:3: expected msgstr, but the file ends'],
  [`${ENTRY}msgid “c”\n`, 'file:3: expected "…", but found "“c”"'],
  [`${ENTRY}msgid "c"\nmsgstr ""\n"C:\\docs"\n`, 'file:5: \\d is not an escape sequence'],
  [`${ENTRY}msgid "c"\nmsgstr "\\351"\n`, 'file:4: the encoding cannot be known'],
  [`${ENTRY}msgid "a"\nmsgstr "c"\n`, 'file:3: "a" is defined twice'],
  [`${ENTRY}<<<<<<< HEAD\n`, 'file:3: expected msgid, but found "<<<<<<< HEAD"'],
  ['msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"\nmsgstr[2] "d"\n', 'file:4: expected msgstr[1]'],
  ['msgid "a"\r\nmsgid_plural "b"\r\nmsgstr "c"\r\n', 'file:3: expected msgstr[0]'],
  [withRule('n +'), 'file:3: cannot read the plural rule "n +"'],
  ['$set 1\n1 a\n2: b\n', 'file:3: expected "1 …"'],
  ['# a comment of the wrong kind\n$set 1\n1 a\n', 'file:1: expected "1 …"'],
  ['$set 1\n$sett 2\n', 'file:2: expected'],
  ['1 a\n$set\n', 'file:2: expected $set 1'],
  ['1 a\n$set 0\n', 'file:2: "0" cannot number a set or a message'],
  ['1 a\n2147483648 b\n', 'file:2: "2147483648" cannot number'],
  ['$quote "\n1 "a\n2 "b"\n', 'file:2: a quote is not closed'],
  ['$quote "\n1 "say "hi""\n', 'file:2: a quote is not closed'],
  ['1 a\n2 b \\ \ngoes on\n', 'file:2: a blank follows the backslash'],
  ['$set 1\nname a\nname b\n', 'file:3: "name" is defined twice'],
  ['1 a line whose\nbackslash is missing\n2 b\n', 'file:3: "2" is defined twice'],
  ['1 a\n2\xa0b\n', 'file:2: expected "1 …", $set, $delset, $quote, "$ …", but found "2\\u00a0b"'],
  [`${ENTRY}m\0s\0g\0`, 'file:3: the text has a NUL byte'],
  ['PK\x03\x04\0\0', 'file: this is not a .msg, .cat, .po or .mo catalog'],
  ['', 'file: the file is empty'],
  ['Not Found', 'file: this is not a .msg, .cat, .po or .mo catalog'],
  ['{"Open": "Öffnen"}', 'file: this is not a .msg, .cat, .po or .mo catalog'],
  ['*nazgul*\0\0\0\x01', 'file: this is a macOS .cat file'],
])('%j: %s', async (file, cause) => {
  expect(await refusal(file)).toMatchObject({ code: 'SYNTAX', message: expect.stringContaining(`open: ${cause}`) });
});

test.each([
  ['a .mo file of the future', words([0x950412de, 2 << 16, 0, 28, 28, 0, 0]), 'revision 2 of the .mo format'],
  ['a .mo file with four billion messages', words([0x950412de, 0, 0xffffffff, 28, 28, 0, 0]), 'at byte 28 of 28'],
  ['a glibc .cat file with a vast table', words([0x960408de, 0xffffffff, 0xffffffff]), 'at byte 12 of 12'],
  ['a BSD .cat file with four billion sets', words([0xff88ff89, 0xffffffff, 0, 0, 0]), 'at byte 20 of 20'],
  ['a BSD .cat file cut short', bsdCat({ '1 1': 'text' }).subarray(0, -2), 'cut short or damaged'],
])('%s', async (_, file, cause) => {
  expect(await refusal(file)).toMatchObject({ code: 'SYNTAX', message: expect.stringContaining(cause) });
});

test('tables that point at one long string over and over are refused, not expanded', async () => {
  const [count, length] = [10_000, 1_000_000];
  const rows = Array.from({ length: count }, () => [length, 28 + 8 * count]).flat();
  const mo = Buffer.concat([
    words([0x950412de, 0, count, 28, 28, 0, 0, ...rows]),
    Buffer.alloc(length, 'a'),
    words([0]),
  ]);
  expect((await refusal(mo)).message).toContain('damaged');
});

test('a file of 64 MiB is read, and one byte more is refused', async () => {
  const file = Buffer.alloc(64 * 2 ** 20 + 1, ' ');
  file.write(ENTRY);
  expect(await refusal(file)).toMatchObject({ code: 'TOO_LARGE', message: expect.stringContaining('64 MiB') });
  expect((await opened(file.subarray(0, -1))).byText({ text: 'a' })).toBe('b');
});

describe('the plural rule', () => {
  const formFor = async (rule, count) => (await opened(withRule(rule))).byText({ text: 'a', count });
  const nested = (depth) => `${'('.repeat(depth)}n${')'.repeat(depth)}`;

  test.each([
    'globalThis.ran=1',
    'n.constructor',
    'alert`1`',
    'n ** 2',
    'n === 1',
    '-n',
    '1.5',
    'n ? 1',
    '(n',
    'n n',
    '',
  ])('%j is not C of the kind that gettext allows', async (rule) => {
    expect((await refusal(withRule(rule))).message).toContain('cannot read the plural rule');
    expect(globalThis.ran).toBeUndefined();
  });

  test('may nest 100 deep and be 4,096 characters long', async () => {
    expect(await formFor(nested(100), 1)).toBe('second');
    expect(await formFor(`${'0+'.repeat(2047)}!n`, 0)).toBe('second');
    const beyond = [nested(101), `${'!'.repeat(101)}n`, `${'n?0:'.repeat(101)}1`, `${'0+'.repeat(2048)}n`, nested(1e6)];
    for (const rule of beyond) expect((await refusal(withRule(rule))).code).toBe('TOO_LARGE');
  });

  test.each(['n / 0', 'n % 0', 'n + 5', '0 - n'])('%s gives the first form', async (rule) => {
    expect(await formFor(rule, 1)).toBe('first');
  });
});
