// The two layouts of gencat's compiled .cat files. Neither records its encoding.
import { BinaryFile } from './binary.ts';
import { type Catalog, type CatalogFile, type MessageSets, messagesOf } from './catalog.ts';
import { decoderFor } from './encoding.ts';

interface Entry {
  readonly set: number;
  readonly id: number;
  readonly text: Uint8Array;
}

function catalogOf(file: CatalogFile, entries: () => Iterable<Entry>): Catalog {
  const decode = decoderFor(file, undefined, entries());
  const sets: MessageSets = new Map();
  for (const { set, id, text } of entries()) messagesOf(sets, set).set(id, decode(text));
  return { sets };
}

/** A header in the writer's byte order, a hash table of triples in each byte order, then the strings. */
function* glibcEntries(file: CatalogFile, isLittleEndian: boolean): Generator<Entry> {
  const [headerSize, slotSize] = [12, 12];
  const cat = new BinaryFile(file, isLittleEndian);
  const tableSize = cat.u32(4) * cat.u32(8) * slotSize;
  const strings = headerSize + 2 * tableSize;
  if (tableSize === 0 || strings > file.bytes.length) throw cat.damaged(strings);
  for (let slot = headerSize; slot < headerSize + tableSize; slot += slotSize) {
    const [setPlusOne, id, offset] = [cat.u32(slot, true), cat.u32(slot + 4, true), cat.u32(slot + 8, true)];
    if (setPlusOne) yield { set: setPlusOne - 1, id, text: cat.cString(strings + offset) };
  }
}

/** Big-endian throughout: a header, a table of sets, a table of messages, then the strings. */
function* bsdEntries(file: CatalogFile): Generator<Entry> {
  const [headerSize, rowSize] = [20, 12];
  const cat = new BinaryFile(file, false);
  const [setCount, size, messages, strings] = [4, 8, 12, 16].map((field) => cat.u32(field));
  if (headerSize + size !== file.bytes.length) throw cat.damaged(headerSize + size);
  for (let i = 0; i < setCount; i++) {
    const [set, count, first] = [0, 4, 8].map((field) => cat.u32(headerSize + i * rowSize + field));
    for (let message = first; message < first + count; message++) {
      const row = headerSize + messages + message * rowSize;
      yield { set, id: cat.u32(row), text: cat.cString(headerSize + strings + cat.u32(row + 8)) };
    }
  }
}

export function readGlibcCat(file: CatalogFile, isLittleEndian: boolean): Catalog {
  return catalogOf(file, () => glibcEntries(file, isLittleEndian));
}

export function readBsdCat(file: CatalogFile): Catalog {
  return catalogOf(file, () => bsdEntries(file));
}
