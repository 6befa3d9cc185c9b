// We read the same messages as the readers that belong to gencat and msgfmt.
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { opened, refusal } from './support/catalogs.ts';
import { bsdCat, swappedCat } from './support/layouts.ts';
import { IDS, MSG, MSG_MESSAGES, msgMessagesOf, PO, PO_MESSAGES, poMessagesOf } from './support/samples.ts';
import { catgets, gencat, gettext, HAS_GLIBC, iconv, MISSING, msgfmt, removeScratch, run } from './support/tools.ts';

afterAll(removeScratch);

function inC(library, cat) {
  const all = catgets(library, cat, IDS).map((text, i) => [IDS[i].join(' '), text]);
  return Object.fromEntries(all.filter(([, text]) => text !== MISSING));
}

function inGettext(mo, queries, charset) {
  return gettext(mo, queries, charset).map((text, i) => (text === MISSING ? queries[i].text : text));
}

const header = (charset, rule = 'nplurals=2; plural=n != 1;') =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=${charset}\\nPlural-Forms: ${rule}\\n"\n`;

const spelled = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(''));
const COMMON = ['a', 'Z', ' ', '\t', '#', '$', '7', 'ß', '語', '😀', '\\n', '\\t', '\\\\', '\\101', '\\"'];

describe.runIf(HAS_GLIBC)('gencat', () => {
  test('the sample, its .cat in either byte order, and glibc agree', async () => {
    const cat = gencat(MSG);
    expect(await msgMessagesOf(MSG)).toEqual(MSG_MESSAGES);
    for (const file of [cat, swappedCat(cat)]) {
      expect(inC('glibc', file)).toEqual(MSG_MESSAGES);
      expect(await msgMessagesOf(file)).toEqual(MSG_MESSAGES);
    }
  });

  test('a BSD .cat reads as in musl', async () => {
    const cat = bsdCat(MSG_MESSAGES);
    expect(inC('musl', cat)).toEqual(MSG_MESSAGES);
    expect(await msgMessagesOf(cat)).toEqual(MSG_MESSAGES);
  });

  test.each([
    '$set First\nhello a\nbye b\n$set Second\nhello c\n',
    '1 a\n$set Named\n2 b\n',
    '$set 3\n5 a\nnext b\n$set Named\nfirst c\n$set 3\nlater d\n',
    '$set 2\n9 a\n3 b\nnamed c\n',
    '$set 1\n$ a comment \\\n1 goes on\n2 b\n',
    '$quote "\n1 "a\\\nb" a comment\n2 a \\" b\n',
    '$set 1\n1 a\\qb\n007 c\n',
    '$set 1\n1 ends in a blank \n2 ends in a backslash\\\\\n3 c\n',
  ])('%j reads as in glibc', async (msg) => {
    const expected = inC('glibc', gencat(msg));
    expect(expected).not.toEqual({});
    expect(await msgMessagesOf(msg)).toEqual(expected);
  });

  test('random catalogs read as in glibc and musl', async () => {
    const text = spelled(...COMMON, '\\\n', '\\v');
    const messages = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 49 }), text), {
      selector: ([set, id]) => `${set} ${id}`,
      minLength: 1,
      maxLength: 60,
      size: 'max',
    });
    const property = fc.asyncProperty(messages, async (all) => {
      const msg = `$quote "\n${all.map(([set, id, text]) => `$set ${set}\n${id} "${text}"\n`).join('')}`;
      const cat = gencat(msg);
      const expected = inC('glibc', cat);
      expect(Object.keys(expected)).toHaveLength(all.length);
      expect(inC('musl', bsdCat(expected))).toEqual(expected);
      for (const file of [msg, cat, bsdCat(expected)]) expect(await msgMessagesOf(file)).toEqual(expected);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('a Latin-1 .cat needs the codeset in the locale, and the error says so', async () => {
    const cat = gencat(iconv(MSG.replace('UTF-8', 'ISO-8859-1'), 'ISO-8859-1'));
    expect(await msgMessagesOf(cat, 'de_DE.ISO-8859-1')).toEqual(MSG_MESSAGES);
    expect((await refusal(cat, 'de_DE.UTF-8')).message).toContain('the encoding cannot be known');
  });
});

describe.runIf(HAS_GLIBC).each(['little', 'big'])('msgfmt, %s-endian', (order) => {
  const compile = (po, ...flags) => msgfmt(po, `--endianness=${order}`, ...flags);

  async function expectAgreement(po, queries, charset) {
    const mo = compile(po);
    const expected = inGettext(mo, queries, charset);
    for (const file of [po, mo]) expect(queries.map((await opened(file)).byText)).toEqual(expected);
    return expected;
  }

  test('the sample, its .mo, msgunfmt and GNU gettext agree', async () => {
    const mo = compile(PO);
    expect(mo[0]).toBe(order === 'big' ? 0x95 : 0xde);
    const queries = PO_MESSAGES.map(([query]) => query);
    expect(await expectAgreement(PO, queries)).toEqual(PO_MESSAGES.map(([, text]) => text));
    for (const file of [compile(PO, '--no-hash', '--alignment=8'), run('msgunfmt', [], mo)]) {
      expect(await poMessagesOf(file)).toEqual(PO_MESSAGES);
    }
  });

  test('messages with <PRIu64> and %Id come back as the .po file spells them', async () => {
    const entry = (id, text) => `#, c-format\nmsgid "${id}"\nmsgstr "${text}"\n`;
    const mo = compile(header('UTF-8') + entry('%<PRIu64> of %<PRIx32>', 'ö%<PRIu64>/%<PRIx32>') + entry('%d', '%Id'));
    expect(gettext(mo, [{ text: '%lu of %x' }, { text: '%d' }])).toEqual(['ö%lu/%x', '%Id']);
    const { byText } = await opened(mo);
    expect([{ text: '%<PRIu64> of %<PRIx32>' }, { text: '%d' }].map(byText)).toEqual(['ö%<PRIu64>/%<PRIx32>', '%Id']);
  });

  test.each([
    ['ISO-8859-1', 'größer ½'],
    ['ISO-8859-2', 'żółć'],
    ['ISO-8859-5', 'Файл'],
    ['ISO-8859-7', 'Αρχείο'],
    ['ISO-8859-9', 'ığüş'],
    ['ISO-8859-13', 'ąčęėįšųū'],
    ['ISO-8859-15', 'œuvre €'],
    ['KOI8-R', 'Файл не найден'],
    ['KOI8-U', 'Їжак ґ'],
    ['CP1251', 'Файл'],
    ['CP1252', '„Öl“ – 5 €'],
    ['EUC-JP', 'ファイル〜表示−'],
    ['SHIFT_JIS', '表示するソフト'],
    ['EUC-KR', '파일 없음'],
    ['GB2312', '找不到文件'],
    ['GBK', '找不到檔案'],
    ['GB18030', '文件😀'],
    ['BIG5', '許功蓋'],
    ['TIS-620', 'แฟ้ม'],
  ])('%s', async (charset, text) => {
    const po = iconv(`${header(charset)}msgid "a"\nmsgstr "${text}"\n`, charset);
    expect(await expectAgreement(po, [{ text: 'a' }], charset)).toEqual([text]);
  });

  test('random catalogs read as in GNU gettext', async () => {
    const text = spelled(...COMMON, '"\n"', '\\a', '\\x41 ');
    const entry = fc.record({ context: fc.option(text), forms: fc.array(text, { minLength: 1, maxLength: 2 }) });
    const property = fc.asyncProperty(fc.array(entry, { minLength: 1 }), async (all) => {
      const entries = all.map(({ context, forms }, i) => {
        const plural = `msgid_plural "p"\n${forms.map((form, j) => `msgstr[${j}] ".${form}."\n`).join('')}`;
        const body = forms.length > 1 ? plural : `msgstr ".${forms[0]}."\n`;
        return `${context === null ? '' : `msgctxt "c${i}"\n`}msgid "m${i}"\n${body}`;
      });
      const queries = all.flatMap((_, i) =>
        [undefined, `c${i}`].flatMap((context) =>
          [undefined, 1, 2].map((count) => ({ text: `m${i}`, context, count })),
        ),
      );
      await expectAgreement(header('UTF-8') + entries.join(''), queries);
    });
    await fc.assert(property, { seed: 2, numRuns: 15 });
  });

  test('random plural rules choose as in GNU gettext', async () => {
    const { rule } = fc.letrec((tie) => ({
      rule: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('n', 'n', 'n%10', 'n/3', '1', '2', '11'),
        fc.tuple(tie('rule'), fc.constantFrom(...'+ - * < <= > >= == != && ||'.split(' ')), tie('rule')),
        fc.tuple(tie('rule'), fc.constant('?'), tie('rule'), fc.constant(':'), tie('rule')),
        fc.tuple(fc.constantFrom('(', '!('), tie('rule'), fc.constantFrom(')', ')%7')),
      ),
    }));
    const forms = Array.from({ length: 7 }, (_, i) => `msgstr[${i}] "${i}"\n`).join('');
    const queries = [...Array(25).keys(), 111, 2 ** 32, 2n ** 64n - 1n].map((count) => ({ text: 'a', count }));
    const property = fc.asyncProperty(rule, async (parts) => {
      const plural = `nplurals=7; plural=${[parts].flat(9).join(' ')};`;
      await expectAgreement(`${header('UTF-8', plural)}msgid "a"\nmsgid_plural "b"\n${forms}`, queries);
    });
    await fc.assert(property, { seed: order.length, numRuns: 40 });
  });
});
