import type { Backend, Storage } from '../graph/backend.ts';
import { DTYPES, type DType, type Words } from '../graph/dtype.ts';

export class CpuStorage implements Storage {
  readonly backend: Backend;
  readonly size: number;
  readonly dtype: DType;
  readonly collected = true;
  readonly bits: Int32Array;

  constructor(backend: Backend, size: number, dtype: DType, bits: Int32Array) {
    this.backend = backend;
    this.size = size;
    this.dtype = dtype;
    this.bits = bits;
  }

  get words(): Words {
    return new DTYPES[this.dtype].Words(this.bits.buffer, this.bits.byteOffset, this.size);
  }
}
