// The contenders by name. Peers are large, so each loads only when it is first used.
import type { Answer, Problem } from '../workloads.ts';
import type { Contender } from './contender.ts';
import { plainLoop } from './loop.ts';
import { valarray } from './valarray.ts';

interface Listing {
  readonly title: string;
  readonly needsGpu: boolean;
  /** Whether it calls WGSL's own math functions, which are less accurate. */
  readonly builtInMath?: boolean;
  readonly enter: Contender;
}

const jax = (device: 'webgpu' | 'wasm'): Contender => {
  return async (problem) => (await import('./jax.ts')).jaxEntry(device, problem);
};

export const CONTENDERS = {
  gpu: { title: 'valarray GPU', needsGpu: true, enter: valarray('gpu') },
  'gpu-fast': { title: 'valarray GPU, fast', needsGpu: true, builtInMath: true, enter: valarray('gpu', 'fast') },
  wgsl: {
    title: 'direct WGSL',
    needsGpu: true,
    builtInMath: true,
    enter: async (problem) => (await import('./wgsl.ts')).wgslEntry(problem),
  },
  'jax-webgpu': { title: 'jax-js WebGPU', needsGpu: true, builtInMath: true, enter: jax('webgpu') },
  tfjs: {
    title: 'TensorFlow.js WebGPU',
    needsGpu: true,
    builtInMath: true,
    enter: async (problem) => (await import('./tfjs.ts')).tfjsEntry(problem),
  },
  cpu: { title: 'valarray CPU', needsGpu: false, enter: valarray('cpu') },
  auto: { title: 'valarray auto', needsGpu: false, enter: valarray('auto') },
  'jax-wasm': { title: 'jax-js wasm', needsGpu: false, enter: jax('wasm') },
  loop: { title: 'plain loop', needsGpu: false, enter: plainLoop },
} satisfies Record<string, Listing>;

export type ContenderName = keyof typeof CONTENDERS;
export const CONTENDER_NAMES = Object.keys(CONTENDERS) as readonly ContenderName[];

/** What the contender's results are held to. */
export function answerFor(contender: ContenderName, { expected, tolerance, builtInTolerance }: Problem): Answer {
  const { builtInMath }: Listing = CONTENDERS[contender];
  return { expected, tolerance: builtInMath ? builtInTolerance : tolerance };
}
