// Cut and mutated files open or fail with an error of ours. FUZZ_RUNS and FUZZ_SEED make a longer or another run.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { attempt } from './support/catalogs.ts';
import { bsdCat, swappedCat } from './support/layouts.ts';
import { mutate, mutations } from './support/mutations.ts';
import { MSG, MSG_MESSAGES, PO, PO_MESSAGES } from './support/samples.ts';
import { gencat, HAS_GLIBC, msgfmt, removeScratch } from './support/tools.ts';

afterAll(removeScratch);

const SEGMENTED = `${PO}#, c-format\nmsgid "%<PRIu64>"\nmsgstr "%<PRIu64>!"\n`;
const SOURCES = {
  '.po': () => Buffer.from(PO),
  '.po in UTF-16': () => Buffer.from(`\ufeff${PO}`, 'utf16le'),
  '.po in Latin-1': () => Buffer.from(PO.replace('UTF-8', 'ISO-8859-1'), 'latin1'),
  '.msg': () => Buffer.from(`${MSG}$set Named\nname text\n$delset 2\n`),
  'BSD .cat': () => bsdCat(MSG_MESSAGES),
};
const COMPILED = {
  'little-endian .mo': () => msgfmt(SEGMENTED, '--endianness=little'),
  'big-endian .mo': () => msgfmt(SEGMENTED, '--endianness=big'),
  'glibc .cat': () => gencat(MSG),
  'swapped glibc .cat': () => swappedCat(gencat(MSG)),
};

const { FUZZ_RUNS = 1000, FUZZ_SEED = 4 } = process.env;

/** The files are under 2 KB, so a reader that believed a damaged count would stand out against this. */
const MOST_BYTES = 64 * 2 ** 20;

async function opens(file) {
  const before = process.memoryUsage.rss();
  const { messages, catalog } = await attempt(file, file.length % 2 ? 'de' : 'de.KOI8-R');
  expect(process.memoryUsage.rss() - before).toBeLessThan(MOST_BYTES);
  if (catalog < 0) {
    // `open` wraps a foreign error, and keeps it as the cause.
    expect(messages.lastError.cause).toBeUndefined();
    expect(messages.lastError.message).toMatch(/^open: (?:file(?::\d+)?: |.*Tried: file \(HTML\))/);
    return false;
  }
  const texts = PO_MESSAGES.map(([{ text, context, count = 5 }]) =>
    messages.getPlural(catalog, text, '', count, context),
  );
  expect([...texts, messages.get(catalog, 2, 1, 'Open')].every((text) => typeof text === 'string')).toBe(true);
  return true;
}

const files = Object.entries(HAS_GLIBC ? { ...SOURCES, ...COMPILED } : SOURCES);

test.each(files)('%s, cut at every length', async (name, make) => {
  const file = make();
  expect(await opens(file)).toBe(true);
  for (let length = 0; length < file.length; length++) {
    const opened = await opens(file.subarray(0, length));
    if (/\.(?:mo|cat)$/.test(name)) expect(opened, `${length} bytes`).toBe(false);
  }
});

test.each(files)('%s, mutated', { timeout: 3_600_000 }, async (_, make) => {
  const file = make();
  const outcomes = new Set();
  const property = fc.asyncProperty(mutations, async (all) => {
    outcomes.add(await opens(all.reduce(mutate, file)));
  });
  await fc.assert(property, { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS) });
  expect(outcomes).toEqual(new Set([true, false]));
});
