// `npx tsx tests/i18n/survey.ts [folder] [step]` reads every step-th .mo file under a folder and all that are not in
// UTF-8. It compares each message, there and in what msgunfmt makes of the file, with what GNU gettext finds.
import { isAscii, isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { declaredCharset } from '../../src/i18n/formats/gettext.ts';
import { poEntries } from '../../src/i18n/formats/po.ts';
import { SourceText } from '../../src/i18n/formats/source-text.ts';
import { opened } from './support/catalogs.ts';
import { gettext, MISSING, type Query, removeScratch, run } from './support/tools.ts';

const COUNTS = [...Array(32).keys(), 99, 100, 101, 102, 103, 111, 112, 121, 1000, 1_000_000, 2 ** 32 + 1];

/** A C program asks for `%<PRIu64>` as its compiler spells it. */
const asInC = (text: string): string =>
  text.replace(/<PRI([diouxX])(\w+)>/g, (_, letter, width) => (/64|MAX|PTR|FAST[13]/.test(width) ? 'l' : '') + letter);

const declaresUtf8 = (path: string): boolean => /charset=utf-8/i.test(readFileSync(path, 'latin1'));

function messageCount(mo: Buffer): number {
  const u32 = (offset: number): number => (mo[0] === 0xde ? mo.readUInt32LE(offset) : mo.readUInt32BE(offset));
  return u32(8) + (u32(4) & 0xffff ? u32(36) : 0);
}

async function compare(path: string): Promise<{ charset: string; messages: number; lookups: number }> {
  const mo = readFileSync(path);
  const po = run('msgunfmt', ['--force-po', path]);
  const charset = declaredCharset(po.toString('latin1')) ?? 'UTF-8';
  const readers = { mo: await opened(mo), po: await opened(po) };
  // gettext garbles UTF-8 that is declared as Latin-1, and so do we in a .mo file. In a source we see through it.
  const isMisdeclared = /^iso-8859-1$/i.test(charset) && isUtf8(po) && !isAscii(po);
  if (isMisdeclared) console.log(`${path} is UTF-8 declared as ${charset}: its .po is compared with gettext's bytes.`);
  // The keys are ours, but gettext would not find a misread one, and the file says how many there are.
  const entries = [...poEntries(new SourceText({ path, bytes: po, codeset: '' }, charset))];
  if (entries.length !== messageCount(mo)) throw new Error(`${entries.length} of ${messageCount(mo)} messages`);
  const messages = entries.filter(({ id, context }) => id || context !== undefined);
  const queries = messages.flatMap(({ id: text, context, plural }): Query[] =>
    plural === undefined ? [{ text, context }] : COUNTS.map((count) => ({ text, context, count })),
  );
  const inC = queries.map((query) => ({ ...query, text: asInC(query.text) }));
  const theirs = gettext(mo, [...queries, ...inC], charset);
  for (const [i, query] of queries.entries()) {
    for (const [format, reader] of Object.entries(readers)) {
      const ours = reader.byText(query);
      const found = theirs[i] === MISSING ? theirs[queries.length + i] : theirs[i];
      const expected = isMisdeclared && format === 'po' ? Buffer.from(found, 'latin1').toString() : found;
      if (ours !== expected && asInC(ours) !== expected)
        throw new Error(JSON.stringify({ format, query, ours, expected }));
    }
  }
  return {
    charset: isMisdeclared ? 'misdeclared' : charset.toUpperCase(),
    messages: messages.length,
    lookups: queries.length,
  };
}

const [folder = '/usr/share/locale', step = '1'] = process.argv.slice(2);
const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && entry.name.endsWith('.mo'))
  .map((entry) => join(entry.parentPath, entry.name))
  .sort()
  .filter((path, i) => i % Number(step) === 0 || !declaresUtf8(path));
const total = { files: paths.length, same: 0, messages: 0, lookups: 0, charsets: {} as Record<string, number> };
for (const path of paths) {
  try {
    const { charset, messages, lookups } = await compare(path);
    total.same++;
    total.messages += messages;
    total.lookups += lookups;
    total.charsets[charset] = (total.charsets[charset] ?? 0) + 1;
  } catch (error) {
    console.log(`${path}: ${(error as Error).message.slice(0, 600)}`);
  }
}
removeScratch();
console.log(total);
process.exitCode = total.same > 0 && total.same === total.files ? 0 : 1;
