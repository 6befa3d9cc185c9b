// An array's memory on the GPU. One that is too large for a binding or a buffer is split into pages.
import type { Backend, Storage } from '../backend/backend.ts';
import type { DType } from '../operators/dtype.ts';

export class GpuStorage implements Storage {
  readonly backend: Backend;
  readonly size: number;
  readonly dtype: DType;
  /** The elements in each page but the last. */
  readonly pageSize: number;
  /** The elements in each page. */
  readonly spans: number[] = [];
  /** Empty until the memory has been found. Each buffer is padded to whole vectors, at least. */
  pages: GPUBuffer[] = [];
  /** Why the contents are wrong: a command that wrote them failed, or read others that were wrong. */
  fault?: Error;

  constructor(backend: Backend, size: number, dtype: DType, pageSize: number) {
    this.backend = backend;
    this.size = size;
    this.dtype = dtype;
    this.pageSize = pageSize;
    for (let first = 0; first < size; first += pageSize) this.spans.push(Math.min(pageSize, size - first));
  }
}
