// The CPU backend.
import type { Backend, Storage } from '../graph/backend.ts';
import { counters } from '../graph/stats.ts';
import { widthOf } from './block.ts';
import { interpret } from './javascript/interpreter.ts';
import { cpuPaths } from './paths.ts';
import { runInSlices } from './pause.ts';
import { sinkFor } from './sinks.ts';
import { CpuStorage } from './storage.ts';

const own = (storage: Storage): CpuStorage => storage as CpuStorage;

export const cpu: Backend = {
  name: 'cpu',
  maxInputs: 32,
  lost: false,
  prepare() {},
  allocate: (size, dtype) => new CpuStorage(cpu, size, dtype, new Int32Array(size * widthOf(dtype))),
  release() {},
  upload: (words, dtype) =>
    new CpuStorage(cpu, words.length, dtype, new Int32Array(words.buffer, words.byteOffset, words.byteLength / 4)),
  download: async (storage) => own(storage).words.slice(),
  copy: (from, to) => own(to).bits.set(own(from).bits),
  run(launch) {
    const { kernel, length } = launch;
    counters.cpuKernels++;
    cpuPaths.javascript++;
    const evaluator = interpret(launch);
    const consume = sinkFor(launch, evaluator);
    let from = 0;
    return runInSlices(() => {
      const count = Math.min(evaluator.reach, length - from);
      evaluator.compute(from, count);
      consume?.(from, count);
      from += count;
      return from === length;
    }, length * kernel.code.length);
  },
  finish: async () => {},
  describe: () => 'JavaScript, a block of positions at a time',
};
