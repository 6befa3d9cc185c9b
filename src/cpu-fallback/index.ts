// The CPU backend.
import type { Backend, Launch, Storage } from '../graph/backend.ts';
import { counters } from '../graph/stats.ts';
import { evaluatorFor, prefersWasm } from './choice.ts';
import { runInSlices } from './pause.ts';
import { sinkFor } from './sinks.ts';
import { CpuStorage } from './storage.ts';
import { currentHeap } from './wasm/heap.ts';
import { MAX_INPUTS } from './wasm/layout.ts';

const own = (storage: Storage): CpuStorage => storage as CpuStorage;

/** Gives a function that computes the next batch of positions, and tells whether it was the last. */
function begin(launch: Launch): () => boolean {
  const { length } = launch;
  const { results, reach, batch, compute } = evaluatorFor(launch);
  const consume = sinkFor(launch, results);
  let from = 0;
  return () => {
    for (const end = Math.min(from + batch, length); from < end; from += reach) {
      const count = Math.min(reach, length - from);
      const folded = compute(from, count);
      consume?.(from, count, folded);
    }
    return from >= length;
  };
}

export const cpu: Backend = {
  name: 'cpu',
  maxInputs: MAX_INPUTS,
  lost: false,
  prepare() {},
  allocate: (size, dtype) => new CpuStorage(cpu, size, dtype),
  release: (storage) => own(storage).release(),
  upload: (words, dtype) => new CpuStorage(cpu, words.length, dtype, words),
  download: async (storage) => own(storage).read(),
  copy: (from, to) => own(to).bits.set(own(from).bits),
  run(launch) {
    counters.cpuKernels++;
    let step: () => boolean;
    // Compiling counts as work too.
    return runInSlices(() => {
      step ??= begin(launch);
      return step();
    });
  },
  finish: async () => {},
  describe(kernel, length) {
    const compiles = prefersWasm(kernel, length) && !kernel.code.some(({ kind }) => kind === 'callback');
    return compiles && currentHeap() ? 'It is one WebAssembly SIMD loop.' : 'It is interpreted in JavaScript.';
  },
};
