// Runs a job on the CPU in short steps, between which the page may run. The job is a generator, and each of its hot
// loops is a plain function over one chunk, which engines optimise far better than a generator's body.
import type { Storage } from '../../../backend/backend.ts';
import { counters } from '../../../backend/stats.ts';
import { cpuPaths, prefersWasm } from '../../../cpu-fallback/paths.ts';
import { runInSlices } from '../../../cpu-fallback/pause.ts';
import type { CpuStorage } from '../../../cpu-fallback/storage.ts';
import type { Heap } from '../../../cpu-fallback/wasm/heap.ts';
import { bytesOf, type DType } from '../../../operators/dtype.ts';
import { withScratch } from '../scratch.ts';

/** Yields the number of bytes that it has read and written since it last yielded. */
export type Steps<Result = void> = Generator<number, Result, void>;

export type AllocateOnCpu = (size: number, dtype?: DType) => Promise<CpuStorage>;

/** It allocates first and takes its views afterwards, since an allocation may detach them. */
export type CpuWorker<Job> = (
  job: Job,
  inputs: readonly CpuStorage[],
  output: CpuStorage,
  allocate: AllocateOnCpu,
) => Promise<Steps>;

export const CHUNK = 2 ** 14;
/** The clock is read once for this many bytes, however small the steps are. */
const BYTES_BETWEEN_CHECKS = 2 ** 16;

/** Calls `work` on the positions below `count`, a chunk at a time. `bytes` is what it moves for each position. */
export function* inChunks(
  count: number,
  bytes: number,
  work: (from: number, to: number) => void,
  chunk = CHUNK,
): Steps {
  for (let from = 0; from < count; from += chunk) {
    const to = Math.min(from + chunk, count);
    work(from, to);
    yield (to - from) * bytes;
  }
}

export const elementBytes = ({ dtype }: Storage): number => bytesOf(1, dtype);

/** The WebAssembly memory, if all of the arrays are in it and the job is long enough to pay for compiling. */
export function heapFor(arrays: readonly CpuStorage[]): Heap | undefined {
  const [{ heap, size }] = arrays;
  return prefersWasm(size >= CHUNK) && arrays.every((array) => array.heap === heap) ? heap : undefined;
}

/** Gives whether the job has ended. */
function advance(steps: Steps): boolean {
  for (let bytes = 0; bytes < BYTES_BETWEEN_CHECKS; ) {
    const step = steps.next();
    if (step.done) return true;
    bytes += step.value;
    counters.bytesMoved += step.value;
  }
  return false;
}

export function runOnCpu<Job>(
  worker: CpuWorker<Job>,
  job: Job,
  inputs: readonly Storage[],
  output: Storage,
): Promise<void> {
  counters.cpuKernels++;
  // A job may mix the two paths, so it counts for the one that a test has forced.
  cpuPaths[cpuPaths.forced ?? 'javascript']++;
  return withScratch(output.backend, async (allocate) => {
    const steps = await worker(job, inputs as CpuStorage[], output as CpuStorage, allocate as AllocateOnCpu);
    await runInSlices(() => advance(steps));
  });
}
