// The commands of one submit. They are only noted here, and reach WebGPU together, inside one set of error scopes.
import { bytesOf } from '../operators/dtype.ts';
import type { Pipeline } from './pipelines.ts';
import type { GpuStorage } from './storage.ts';

/** Whatever a failure can spoil: a storage, or a read of one. */
export type Fallible = Pick<GpuStorage, 'fault'>;

/** What a command writes and reads. */
export interface Flow {
  readonly written: readonly Fallible[];
  readonly read: readonly Fallible[];
}

interface Extent {
  readonly pages: readonly (readonly [unknown, page: number])[];
  /** The elements in those pages, where they are shorter than some storage's own. */
  readonly pageSize?: number;
  readonly workgroups: number;
  readonly work: number;
  readonly effort?: number;
}

/** For an element of a shader that does not say what it costs. */
const USUAL_COST = 64;

/** One may be added again and again with the same words, and remembers what the scheduler has worked out for it. */
export class Dispatch implements Flow {
  readonly pipeline: Pipeline;
  /** The outputs, then the inputs. */
  readonly buffers: readonly GPUBuffer[];
  /** The byte at which each binding starts, unless all start at 0. */
  readonly starts?: readonly number[];
  readonly words: ArrayLike<number>;
  readonly workgroups: number;
  /** The number of elements that it goes through. */
  readonly work: number;
  /** Roughly the additions that it costs in all. */
  readonly effort: number;
  readonly written: readonly Fallible[];
  readonly read: readonly Fallible[];
  /** The number of the last batch that it was in, and where that batch has its words. */
  batch = -1;
  paramOffset = 0;
  /** Its bind group, which is good until the cache starts another generation. */
  group?: GPUBindGroup = undefined;
  generation = 0;

  /** Each binding takes one of `storages`, and the page of it that `pages` names. */
  constructor(
    pipeline: Pipeline,
    storages: readonly GpuStorage[],
    { pages, pageSize, workgroups, work, effort = USUAL_COST * work }: Extent,
    words: ArrayLike<number>,
  ) {
    this.pipeline = pipeline;
    let starts: number[] | undefined;
    this.buffers = storages.map((storage, binding) => {
      const first = pages[binding][1] * (pageSize ?? storage.pageSize);
      if (first % storage.pageSize > 0) {
        starts ??= storages.map(() => 0);
        starts[binding] = bytesOf(first % storage.pageSize, storage.dtype);
      }
      return storage.pages[Math.floor(first / storage.pageSize)];
    });
    this.starts = starts;
    this.words = words;
    this.workgroups = workgroups;
    this.work = work;
    this.effort = effort;
    this.written = storages.slice(0, pipeline.outputs);
    this.read = storages;
  }
}

export interface Copy {
  readonly from: GPUBuffer;
  readonly fromOffset: number;
  readonly to: GPUBuffer;
  readonly toOffset: number;
  readonly bytes: number;
}

const offsets = new Uint32Array(1);

export class Batch {
  /** These overtake the commands, as `writeBuffer` does. */
  readonly uploads: [GPUBuffer, ArrayBufferView][] = [];
  readonly commands: (Dispatch | Copy)[] = [];
  readonly buffers = new Set<GPUBuffer>();
  /** One for each upload and command, in order. */
  readonly flows: Flow[] = [];
  paramBytes = 0;
  /** The number of elements that the commands go through. */
  work = 0;
  effort = 0;

  encode(device: GPUDevice, bind: (dispatch: Dispatch) => GPUBindGroup): GPUCommandBuffer {
    const encoder = device.createCommandEncoder();
    let pass: GPUComputePassEncoder | undefined;
    let pipeline: Pipeline | undefined;
    for (const command of this.commands) {
      if (command instanceof Dispatch) {
        pass ??= encoder.beginComputePass();
        if (pipeline !== command.pipeline) pass.setPipeline(command.pipeline.pipeline);
        pipeline = command.pipeline;
        offsets[0] = command.paramOffset;
        pass.setBindGroup(0, bind(command), offsets, 0, 1);
        pass.dispatchWorkgroups(command.workgroups);
      } else {
        pass?.end();
        [pass, pipeline] = [undefined, undefined];
        encoder.copyBufferToBuffer(command.from, command.fromOffset, command.to, command.toOffset, command.bytes);
      }
    }
    pass?.end();
    return encoder.finish();
  }

  /** Marks what this batch spoilt, by failing or by reading what an earlier one spoilt. */
  spread(fault: Error | undefined): void {
    for (const { written, read } of this.flows) {
      let cause = fault;
      for (const input of read) cause ??= input.fault;
      if (cause) for (const output of written) output.fault ??= cause;
    }
  }
}
