// The two layouts of gencat's compiled .cat files. Neither records its encoding.
import { BinaryFile } from './binary.ts';
import { type Catalog, type CatalogFile, type MessageSets, messagesOf } from './catalog.ts';
import { decodeAll } from './encoding.ts';

type Entry = readonly [set: number, id: number, text: Uint8Array];

function catalogOf(file: CatalogFile, entries: Entry[]): Catalog {
  const strings = entries.map((entry) => entry[2]);
  const texts = decodeAll(file, undefined, strings);
  const sets: MessageSets = new Map();
  for (const [i, [set, id]] of entries.entries()) messagesOf(sets, set).set(id, texts[i]);
  return { sets };
}

/** A header in the writer's byte order, a hash table of triples in each byte order, then the strings. */
export function readGlibcCat(file: CatalogFile, isLittleEndian: boolean): Catalog {
  const [headerSize, slotSize] = [12, 12];
  const cat = new BinaryFile(file, isLittleEndian);
  const tableSize = cat.u32(4) * cat.u32(8) * slotSize;
  const strings = headerSize + 2 * tableSize;
  if (tableSize === 0 || strings > file.bytes.length) throw cat.damaged(strings);
  const entries: Entry[] = [];
  for (let slot = headerSize; slot < headerSize + tableSize; slot += slotSize) {
    const [setPlusOne, id, offset] = [cat.u32(slot, true), cat.u32(slot + 4, true), cat.u32(slot + 8, true)];
    if (setPlusOne) entries.push([setPlusOne - 1, id, cat.cString(strings + offset)]);
  }
  return catalogOf(file, entries);
}

/** Big-endian throughout: a header, a table of sets, a table of messages, then the strings. */
export function readBsdCat(file: CatalogFile): Catalog {
  const [headerSize, rowSize] = [20, 12];
  const cat = new BinaryFile(file, false);
  const [setCount, size, messages, strings] = [4, 8, 12, 16].map((field) => cat.u32(field));
  if (headerSize + size !== file.bytes.length) throw cat.damaged(headerSize + size);
  const entries: Entry[] = [];
  for (let i = 0; i < setCount; i++) {
    const [set, count, first] = [0, 4, 8].map((field) => cat.u32(headerSize + i * rowSize + field));
    for (let message = first; message < first + count; message++) {
      const row = headerSize + messages + message * rowSize;
      entries.push([set, cat.u32(row), cat.cString(headerSize + strings + cat.u32(row + 8))]);
    }
  }
  return catalogOf(file, entries);
}
