// The commands of one submit. They are only noted here, and reach WebGPU together, inside one set of error scopes.
import type { Pipeline } from './pipelines.ts';
import type { GpuStorage } from './storage.ts';

/** Whatever a failure can spoil: a storage, or a read of one. */
export type Fallible = Pick<GpuStorage, 'fault'>;

export interface Dispatch {
  readonly pipeline: Pipeline;
  /** The output, then the inputs. */
  readonly buffers: readonly GPUBuffer[];
  readonly paramOffset: number;
  readonly workgroups: number;
}

export interface Copy {
  readonly from: GPUBuffer;
  readonly fromOffset: number;
  readonly to: GPUBuffer;
  readonly toOffset: number;
  readonly bytes: number;
}

export class Batch {
  /** These overtake the commands, as `writeBuffer` does. */
  readonly uploads: [GPUBuffer, ArrayBufferView][] = [];
  readonly commands: (Dispatch | Copy)[] = [];
  readonly buffers = new Set<GPUBuffer>();
  /** What each command writes and reads, in order. */
  readonly flows: [Fallible, readonly Fallible[]][] = [];
  paramBytes = 0;
  /** The number of elements that the commands go through. */
  work = 0;

  encode(device: GPUDevice, bind: (dispatch: Dispatch) => GPUBindGroup): GPUCommandBuffer {
    const encoder = device.createCommandEncoder();
    let pass: GPUComputePassEncoder | undefined;
    for (const command of this.commands) {
      if ('pipeline' in command) {
        pass ??= encoder.beginComputePass();
        pass.setPipeline(command.pipeline.pipeline);
        pass.setBindGroup(0, bind(command), [command.paramOffset]);
        pass.dispatchWorkgroups(command.workgroups);
      } else {
        pass?.end();
        pass = undefined;
        encoder.copyBufferToBuffer(command.from, command.fromOffset, command.to, command.toOffset, command.bytes);
      }
    }
    pass?.end();
    return encoder.finish();
  }

  /** Marks what this batch spoilt, by failing or by reading what an earlier one spoilt. */
  spread(fault: Error | undefined): void {
    for (const [written, read] of this.flows) written.fault ??= fault ?? read.find((input) => input.fault)?.fault;
  }
}
