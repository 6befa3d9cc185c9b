// Checked reads from a compiled catalog, whose every count and offset may be wrong.
import { catalogFailure } from '../catalog-errors.ts';
import type { CatalogFile } from './catalog.ts';

/** Tables may point at the same bytes over and over. Reading stops at this multiple of the file, to stay linear. */
const REREAD_FACTOR = 4;

export class BinaryFile {
  readonly #file: CatalogFile;
  readonly #view: DataView;
  readonly #isLittleEndian: boolean;
  #budget: number;

  constructor(file: CatalogFile, isLittleEndian: boolean) {
    this.#file = file;
    this.#view = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
    this.#isLittleEndian = isLittleEndian;
    this.#budget = file.bytes.length * REREAD_FACTOR;
  }

  damaged(offset: number): Error {
    const size = this.#file.bytes.length;
    return catalogFailure('catalogDamaged', { where: this.#file.path, offset: Math.min(offset, size), size });
  }

  u32(offset: number, isLittleEndian = this.#isLittleEndian): number {
    this.#claim(offset, 4);
    return this.#view.getUint32(offset, isLittleEndian);
  }

  bytes(offset: number, length: number): Uint8Array {
    this.#claim(offset, length);
    return this.#file.bytes.subarray(offset, offset + length);
  }

  /** The bytes from `offset` up to the next NUL. */
  cString(offset: number): Uint8Array {
    const end = this.#file.bytes.indexOf(0, offset);
    if (end < 0) throw this.damaged(this.#file.bytes.length);
    return this.bytes(offset, end - offset);
  }

  #claim(offset: number, length: number): void {
    this.#budget -= length;
    if (offset + length > this.#file.bytes.length || this.#budget < 0) throw this.damaged(offset + length);
  }
}
