// Keeps bind groups, since making one costs more than all the rest of a dispatch.
import type { Dispatch } from './batch.ts';

const CAPACITY = 2048;

/** A tree with one level for each buffer, so that finding a group makes no key. */
interface Branch {
  readonly next: Map<GPUBuffer | string, Branch>;
  group?: GPUBindGroup;
}

function follow({ next }: Branch, key: GPUBuffer | string): Branch {
  const branch = next.get(key) ?? { next: new Map() };
  if (!next.has(key)) next.set(key, branch);
  return branch;
}

export class BindGroups {
  readonly #device: GPUDevice;
  #root: Branch = { next: new Map() };
  #buffers = new Set<GPUBuffer>();
  #count = 0;
  #generation = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  of(dispatch: Dispatch, params: GPUBuffer): GPUBindGroup {
    if (dispatch.group && dispatch.generation === this.#generation) return dispatch.group;
    if (this.#count >= CAPACITY) this.clear();
    const { pipeline, buffers, starts } = dispatch;
    let branch = follow(this.#root, pipeline.bindings);
    for (const buffer of buffers) branch = follow(branch, buffer);
    if (starts) branch = follow(branch, starts.join());
    if (!branch.group) {
      const storages = buffers.map((buffer, place) => ({ buffer, offset: starts?.[place] }));
      const resources = [{ buffer: params, size: pipeline.paramBytes }, ...storages];
      branch.group = this.#device.createBindGroup({
        layout: pipeline.layout,
        entries: resources.map((resource, binding) => ({ binding, resource })),
      });
      for (const buffer of buffers) this.#buffers.add(buffer);
      this.#count++;
    }
    dispatch.generation = this.#generation;
    dispatch.group = branch.group;
    return branch.group;
  }

  /** For a buffer that is about to be destroyed. */
  forget(buffer: GPUBuffer): void {
    if (this.#buffers.has(buffer)) this.clear();
  }

  clear(): void {
    this.#root = { next: new Map() };
    this.#buffers = new Set();
    this.#count = 0;
    this.#generation++;
  }
}
