// Compiled catalogs that no tool on Debian writes. The tests have the C libraries read them too.

export function words(values: number[], isLittleEndian = false): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [i, value] of values.entries()) bytes[isLittleEndian ? 'writeUInt32LE' : 'writeUInt32BE'](value, 4 * i);
  return bytes;
}

/** A BSD .cat file of messages keyed by "set number", in rising order. */
export function bsdCat(messages: Record<string, string>): Buffer {
  const sets = new Map<number, number[]>();
  const rows: number[] = [];
  let strings = Buffer.alloc(0);
  for (const [i, [key, text]] of Object.entries(messages).entries()) {
    const [set, id] = key.split(' ').map(Number);
    const [, count = 0, first = i] = sets.get(set) ?? [];
    sets.set(set, [set, count + 1, first]);
    rows.push(id, Buffer.byteLength(text) + 1, strings.length);
    strings = Buffer.concat([strings, Buffer.from(`${text}\0`)]);
  }
  const tables = words([...[...sets.values()].flat(), ...rows]);
  const header = words([0xff88ff89, sets.size, tables.length + strings.length, 12 * sets.size, tables.length]);
  return Buffer.concat([header, tables, strings]);
}

/** A glibc .cat file as a machine of the other byte order writes it: only the header differs. */
export function swappedCat(cat: Buffer): Buffer {
  const copy = Buffer.from(cat);
  copy.subarray(0, 12).swap32();
  return copy;
}
