// The CPU backend.
import type { Backend, Storage } from '../graph/backend.ts';
import { counters } from '../graph/stats.ts';
import { evaluatorFor, prefersWasm } from './choice.ts';
import { runInSlices } from './pause.ts';
import { sinkFor } from './sinks.ts';
import { CpuStorage } from './storage.ts';
import { currentHeap } from './wasm/heap.ts';
import { MAX_INPUTS } from './wasm/layout.ts';

const own = (storage: Storage): CpuStorage => storage as CpuStorage;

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
    const { kernel, length } = launch;
    counters.cpuKernels++;
    const evaluator = evaluatorFor(launch);
    const consume = sinkFor(launch, evaluator);
    let from = 0;
    return runInSlices(() => {
      for (const end = Math.min(from + evaluator.batch, length); from < end; ) {
        const count = Math.min(evaluator.reach, length - from);
        evaluator.compute(from, count);
        consume?.(from, count);
        from += count;
      }
      if (from === length) evaluator.finish?.();
      return from === length;
    }, length * kernel.code.length);
  },
  finish: async () => {},
  describe(kernel, length) {
    const compiles = prefersWasm(kernel, length) && !kernel.code.some(({ kind }) => kind === 'callback');
    return compiles && currentHeap() ? 'It is one WebAssembly SIMD loop.' : 'It is interpreted in JavaScript.';
  },
};
