// Tells a catalog's format from its bytes, never from its name.
import { catalogFailure } from '../catalog-errors.ts';
import { readBsdCat, readGlibcCat } from './cat.ts';
import type { Catalog, CatalogFile } from './catalog.ts';
import { readMo } from './mo.ts';
import { readMsg } from './msg.ts';
import { readPo } from './po.ts';
import { refuseUtf32, roughText } from './source-text.ts';

/** By their first four bytes. */
const COMPILED: Record<string, (file: CatalogFile) => Catalog> = {
  de120495: (file) => readMo(file, true),
  '950412de': (file) => readMo(file, false),
  de080496: (file) => readGlibcCat(file, true),
  '960408de': (file) => readGlibcCat(file, false),
  ff88ff89: readBsdCat,
};

/** Gives nothing for a web page, which is how many servers answer for a missing file. */
export function readCatalog(file: CatalogFile): Catalog | undefined {
  const magic = Array.from(file.bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (magic in COMPILED) return COMPILED[magic](file);

  refuseUtf32(file);
  const where = file.path;
  const rough = roughText(file);
  const start = rough.trimStart();
  if (start.startsWith('<')) return undefined;
  if (start.startsWith('*nazgul*')) throw catalogFailure('catalogMacOs', { where });
  if (!start) throw catalogFailure('catalogEmpty', { where });
  const isBinary = rough.includes('\0') && !/^(?:[#$]|msg|\d+[ \t])/.test(start);
  if (!isBinary) {
    if (/^msg(?:id|ctxt|str)\b/.test(start)) return readPo(file, rough);
    // Any sentence would pass for a message with a symbolic name, so that takes a `$set` to be believed.
    if (/^[$\d]/.test(start) || /^\$set[ \t]/m.test(rough)) return readMsg(file, rough);
    if (start.startsWith('#') || /^msgid[ \t]*"/m.test(rough)) return readPo(file, rough);
  }
  throw catalogFailure('catalogFormat', { where });
}
