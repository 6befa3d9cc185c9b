// Times one computation on each backend at growing sizes.
import { configure, scope, Valarray } from 'valarray';
import { breathe } from '../ui/page.ts';
import { largestDifference, type Measurement } from './findings.ts';
import type { Compute } from './workloads.ts';

const SMALLEST_SIZE = 256;
const TYPICAL_SIZE = 2 ** 16;
const SAMPLES = 5;
/** A sample repeats the work for this long, because a page's clock may tick only once a millisecond. */
const SAMPLE_MS = 8;

const inputs = (size: number): [Valarray, Valarray] => [
  Valarray.random(size, { seed: 1 }),
  Valarray.random(size, { seed: 2 }),
];

/** 256, 1024, 4096 and so on. */
export function sizesUpTo(largest: number): number[] {
  const sizes = [];
  for (let size = SMALLEST_SIZE; size <= largest; size *= 4) sizes.push(size);
  return sizes;
}

/** The best time for one finished result from resident inputs, and that result. */
async function time(compute: Compute, size: number, backend: 'gpu' | 'cpu', signal: AbortSignal) {
  signal.throwIfAborted();
  await configure({ backend });
  const [a, b] = inputs(size);
  try {
    await Promise.all([a.ready(), b.ready()]);
    const answer = await scope(() => compute(a, b).data()); // also compiles, outside the timing
    let ms = Infinity;
    for (let sample = 0; sample < SAMPLES; sample++) {
      await breathe();
      signal.throwIfAborted();
      const start = performance.now();
      let runs = 0;
      for (; runs === 0 || performance.now() - start < SAMPLE_MS; runs++) {
        const result = scope(() => compute(a, b));
        await result.ready();
        if (result !== a && result !== b) result.dispose();
      }
      ms = Math.min(ms, (performance.now() - start) / runs);
    }
    return { ms, answer };
  } finally {
    a.dispose();
    b.dispose();
  }
}

export async function measure(
  compute: Compute,
  size: number,
  useGpu: boolean,
  signal: AbortSignal,
): Promise<Measurement> {
  const cpu = await time(compute, size, 'cpu', signal);
  if (!useGpu) return { size, cpuMs: cpu.ms };
  const gpu = await time(compute, size, 'gpu', signal);
  return { size, cpuMs: cpu.ms, gpuMs: gpu.ms, difference: largestDifference(gpu.answer, cpu.answer) };
}

/** Kernels are compiled after enough elements, and JavaScript after enough calls. Neither should slow the first sizes. */
export async function warmUp(compute: Compute, signal: AbortSignal): Promise<void> {
  for (const size of [TYPICAL_SIZE, SMALLEST_SIZE, SMALLEST_SIZE]) await time(compute, size, 'cpu', signal);
}

/** The kernels that the computation runs, with their WGSL where there is a GPU, and the sentences as comments. */
export async function explain(compute: Compute, useGpu: boolean): Promise<string> {
  await configure({ backend: useGpu ? 'gpu' : 'cpu' });
  const [a, b] = inputs(TYPICAL_SIZE);
  await Promise.all([a.ready(), b.ready()]);
  return (await compute(a, b).explain()).replace(/^[A-Z].*\.$/gm, '// $&');
}
