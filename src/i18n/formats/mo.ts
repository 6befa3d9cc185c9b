// gettext's compiled .mo files, in either byte order.
import { catalogFailure } from '../catalog-errors.ts';
import { BinaryFile } from './binary.ts';
import type { Catalog, CatalogFile } from './catalog.ts';
import { decodeAll } from './encoding.ts';
import { declaredCharset, gettextCatalog } from './gettext.ts';

/** Where the header keeps each field. */
const REVISION = 4;
const COUNT = 8;
const ORIGINALS = 12;
const TRANSLATIONS = 16;
const SEGMENT_COUNT = 28;
const SEGMENTS = 32;
const SEGMENTED_COUNT = 36;
const SEGMENTED_ORIGINALS = 40;
const SEGMENTED_TRANSLATIONS = 44;

const LAST_SEGMENT = 0xffffffff;
const MACRO_START = Uint8Array.of(0x3c);
const MACRO_END = Uint8Array.of(0x3e);

function plainString(mo: BinaryFile, descriptor: number): Uint8Array {
  const [length, offset] = [mo.u32(descriptor), mo.u32(descriptor + 4)];
  const terminated = mo.bytes(offset, length + 1);
  if (terminated[length] !== 0) throw mo.damaged(offset + length);
  return terminated.subarray(0, length);
}

/** msgfmt cuts a C format string at each macro such as `<PRIu64>`. This spells it again as the .po file did. */
function segmentedString(mo: BinaryFile, descriptor: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let offset = mo.u32(descriptor);
  for (let pair = descriptor + 4; ; pair += 8) {
    const [length, segment] = [mo.u32(pair), mo.u32(pair + 4)];
    pieces.push(mo.bytes(offset, length));
    offset += length;
    if (segment === LAST_SEGMENT) break;
    if (segment >= mo.u32(SEGMENT_COUNT)) throw mo.damaged(pair + 4);
    const name = mo.cString(mo.u32(mo.u32(SEGMENTS) + 8 * segment + 4));
    // The only name of one letter is the flag in `%Id`.
    pieces.push(...(name.length === 1 ? [name] : [MACRO_START, name, MACRO_END]));
  }
  const joined = concatenate(pieces);
  if (joined.at(-1) !== 0) throw mo.damaged(offset);
  return joined.subarray(0, -1);
}

function concatenate(pieces: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export function readMo(file: CatalogFile, isLittleEndian: boolean): Catalog {
  const mo = new BinaryFile(file, isLittleEndian);
  const revision = mo.u32(REVISION);
  const [major, minor] = [revision >>> 16, revision & 0xffff];
  if (major > 1) throw catalogFailure('catalogRevision', { where: file.path, revision: major });

  // Each original is followed by its translation.
  const strings: Uint8Array[] = [];
  const plainTables = [mo.u32(ORIGINALS), mo.u32(TRANSLATIONS)];
  for (let i = 0, count = mo.u32(COUNT); i < count; i++) {
    for (const table of plainTables) strings.push(plainString(mo, table + 8 * i));
  }
  if (minor > 0) {
    const segmentedTables = [mo.u32(SEGMENTED_ORIGINALS), mo.u32(SEGMENTED_TRANSLATIONS)];
    for (let i = 0, count = mo.u32(SEGMENTED_COUNT); i < count; i++) {
      for (const table of segmentedTables) strings.push(segmentedString(mo, mo.u32(table + 4 * i)));
    }
  }

  const headerAt = strings.findIndex((bytes, i) => i % 2 === 0 && bytes.length === 0);
  const header = headerAt < 0 ? '' : new TextDecoder().decode(strings[headerAt + 1]);
  if (headerAt >= 0) strings.splice(headerAt, 2);
  const texts = decodeAll(file, declaredCharset(header), strings);
  const messages = new Map([['', header]]);
  for (let i = 0; i < texts.length; i += 2) messages.set(texts[i].split('\0', 1)[0], texts[i + 1]);
  return gettextCatalog(messages, () => file.path);
}
