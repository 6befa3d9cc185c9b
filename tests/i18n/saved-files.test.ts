// Files as editors and systems save them give the same messages as clean ones, or an error that names the cause.
import { afterAll, describe, expect, test } from 'vitest';
import { charsetNamed } from '../../src/i18n/formats/charsets.ts';
import { attempt, opened, refusal } from './support/catalogs.ts';
import { MSG, MSG_MESSAGES, msgMessagesOf, PO, PO_MESSAGES, poMessagesOf } from './support/samples.ts';
import { HAS_GLIBC, removeScratch, run } from './support/tools.ts';

afterAll(removeScratch);

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const declaring = (text, charset) => text.replace('UTF-8', charset);
const undeclared = (text) => text.replace(/^.*UTF-8.*\n/m, '');

const LAYOUTS = {
  'as it is': (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace(/\n(.*\n)/g, '\r\n$1'),
  'no final newline': (text) => text.trimEnd(),
  'no blank lines': (text) => text.replace(/\n+/g, '\n'),
  'blank lines all round': (text) => `\n \n${text.replaceAll('\n\n', '\n \t\n\n')}\n\n`,
  "DOS's end-of-file mark": (text) => `${text}\x1a`,
};

const ENCODINGS = {
  'UTF-8': (text) => text,
  'UTF-8, undeclared': undeclared,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-8 with a mark and a stale declaration': (text) => `\ufeff${declaring(text, 'ISO-8859-1')}`,
  'UTF-8 with no mark and a stale declaration': (text) => declaring(text, 'ISO-8859-1'),
  "a template's CHARSET": (text) => declaring(text, 'CHARSET'),
  'UTF-8 declared as utf8': (text) => declaring(text, 'utf8'),
  'UTF-8 declared as ASCII': (text) => declaring(text, 'ASCII'),
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16, declared': (text) => utf16(`\ufeff${declaring(text, 'UTF-16')}`),
  'UTF-16LE with no mark': utf16,
  'UTF-16BE with no mark': (text) => utf16(text).swap16(),
  'ISO-8859-1': (text) => latin1(declaring(text, 'ISO-8859-1')),
  ISO8859_15: (text) => latin1(declaring(text, 'ISO8859_15')),
  'windows-1252': (text) => latin1(declaring(text, 'windows-1252')),
};

describe.each([
  ['.po', PO, poMessagesOf, PO_MESSAGES, 16],
  ['.msg', MSG, msgMessagesOf, MSG_MESSAGES, 6],
])('%s', (_, sample, messagesOf, expected, firstUmlautLine) => {
  test.each(Object.entries(ENCODINGS))('%s, in every layout', async (_, encode) => {
    for (const [name, layOut] of Object.entries(LAYOUTS)) {
      const file = encode === undeclared ? layOut(undeclared(sample)) : encode(layOut(sample));
      expect(await messagesOf(file), name).toEqual(expected);
    }
  });

  test("the locale's codeset serves a file that declares none, and does not spoil UTF-8", async () => {
    expect(await messagesOf(latin1(undeclared(sample)), 'de_DE.ISO-8859-1')).toEqual(expected);
    expect(await messagesOf(undeclared(sample), 'de_DE.ISO-8859-1')).toEqual(expected);
  });

  test.each([
    ['Latin-1 under CHARSET', latin1(declaring(sample, 'CHARSET')), 'the encoding cannot be known'],
    ['Latin-1 declared as UTF-8', latin1(sample), 'the text is not in the declared encoding, UTF-8'],
  ])('%s is refused with its line', async (_, file, cause) => {
    expect((await refusal(file)).message).toContain(`file:${firstUmlautLine}: ${cause}`);
  });

  test('an encoding that we lack is named', async () => {
    expect((await refusal(declaring(sample, 'EUC-TW'))).message).toContain('"EUC-TW" is not supported');
    const utf32 = Buffer.from(Uint32Array.from(`\ufeff${sample}`, (letter) => letter.codePointAt(0)).buffer);
    expect((await refusal(utf32)).message).toContain('"UTF-32" is not supported');
  });
});

describe('.po alone', () => {
  test.each([
    ['blanks at line ends', PO.replaceAll('\n', ' \t\n')],
    ['indented', PO.replace(/^/gm, '  ')],
    ['tabs after keywords', PO.replace(/^(msg\S+) /gm, '$1\t')],
    ['nothing after keywords', PO.replace(/^(msg\S+) /gm, '$1')],
    ['bytes as escapes', PO.replace('Öffnen', '\\303\\226ffnen').replace('Schluß', 'Schlu\\xc3\\x9f')],
    ['a character cut between two strings', PO.replace('Öffnen', '\\303"\n"\\226ffnen')],
    ['a charset cut between two strings', latin1(declaring(PO, 'ISO-"\n"8859-1'))],
    ['two marked files joined', `\ufeff${PO.replace('msgid "Last"', '\ufeffmsgid "Last"')}`],
  ])('%s', async (_, file) => {
    expect(await poMessagesOf(file)).toEqual(PO_MESSAGES);
  });

  test.each(['', 'msgid ""\nmsgstr "Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n"\n'])(
    'the header %j gets the English plural rule',
    async (header) => {
      const { byText } = await opened(`${header}msgid "a"\nmsgid_plural "b"\nmsgstr[0] "one"\nmsgstr[1] "many"`);
      expect([0, 1, 2].map((count) => byText({ text: 'a', count }))).toEqual(['many', 'one', 'many']);
    },
  );

  test.each([
    ['CP949', '\x81\x41', '갂'],
    ['BIG5-HKSCS', '\x88\x59', 'À'],
  ])(
    'a rare character of %s is read or refused, as the runtime allows, but never garbled',
    async (name, bytes, text) => {
      const { messages, catalog } = await attempt(
        latin1(`msgid ""\nmsgstr "charset=${name}"\nmsgid "a"\nmsgstr "${bytes}"`),
      );
      expect(messages.lastError?.message ?? messages.get(catalog, 0, 0, 'a')).toMatch(
        new RegExp(`^${text}$|file:4: .*${name}`),
      );
    },
  );

  test('two bytes of GBK that are also UTF-8 stay GBK, but Chinese in UTF-8 is seen for what it is', async () => {
    const po = (text) => `msgid ""\nmsgstr "charset=GBK"\nmsgid "a"\nmsgstr "${text}"`;
    for (const file of [latin1(po('\xd2\xb3')), po('页')])
      expect((await opened(file)).byText({ text: 'a' })).toBe('页');
  });

  test('a message that mentions a charset does not declare one', async () => {
    const { byText } = await opened('msgid ""\nmsgstr "Language: de\\n"\nmsgid "charset=KOI8-R"\nmsgstr "ö"\n');
    expect(byText({ text: 'charset=KOI8-R' })).toBe('ö');
  });
});

describe('.msg as POSIX has it, where glibc differs', () => {
  test.each([
    ['$delset deletes', '$set 2\n1 a\n$set 3\n1 b\n$delset 2 a comment\n', { '3 1': 'b' }],
    ['a bare number deletes', '1 a\n2 b\n1\n', { '1 2': 'b' }],
    ['a number and a blank store an empty text', '1 \n', { '1 1': '' }],
    ['a repeated number replaces', '1 a\n1 b\n', { '1 1': 'b' }],
  ])('%s', async (_, file, expected) => {
    expect(await msgMessagesOf(file)).toEqual(expected);
  });
});

const ISO_8859 = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `ISO-8859-${part}`);
const WINDOWS = [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((page) => `CP${page}`);

test.runIf(HAS_GLIBC).each([...ISO_8859, ...WINDOWS, 'KOI8-R', 'KOI8-U', 'CP866'])(
  'each printable character of %s reads as in iconv',
  (name) => {
    const bytes = Array.from({ length: 224 }, (_, i) => 32 + i);
    const lines = Uint8Array.from(bytes.flatMap((byte) => [byte, 10]));
    const theirs = run('sh', ['-c', `iconv -c -f ${name} -t UTF-8 || true`], lines)
      .toString()
      .split('\n');
    const printable = bytes.filter((_, i) => /\P{Cc}/u.test(theirs[i]));
    expect(printable.length).toBeGreaterThan(140);
    const ours = printable.map((byte) => charsetNamed(name).decode(Uint8Array.of(byte)));
    expect(ours).toEqual(printable.map((byte) => theirs[byte - 32]));
  },
);
