// Work for a worker that has loaded nothing yet, so each job imports its own library.
import type { Inputs } from '../workloads.ts';

export interface Finding {
  readonly result: ArrayLike<number>;
  /** From before the library's import until the result is in hand. */
  readonly milliseconds: number;
  readonly kernels?: number;
  readonly gpuBytes?: number;
}

type Job = (inputs: Inputs) => Promise<Omit<Finding, 'milliseconds'>>;

const valarrayAxpy =
  (backend?: 'gpu'): Job =>
  async ({ a, b }) => {
    const { configure, Valarray } = await import('valarray');
    if (backend) await configure({ backend });
    return { result: await Valarray.from(a).add(Valarray.from(b).mul(3)).data() };
  };

const jaxAxpy =
  (device: 'wasm' | 'webgpu'): Job =>
  async ({ a, b }) => {
    const { defaultDevice, init, jit, numpy: np } = await import('@jax-js/jax');
    await init(device);
    defaultDevice(device);
    const axpy = jit((x: ReturnType<typeof np.array>, y: typeof x) => x.add(y.mul(3)));
    return { result: await axpy(np.array(a), np.array(b)).data() };
  };

/** Frees nothing, and takes its count before the read, which needs a staging buffer. */
const valarrayFormula =
  (backend: 'gpu' | 'cpu'): Job =>
  async (inputs) => {
    const { configure, stats, Valarray } = await import('valarray');
    const { formula } = await import('../contenders/formula.ts');
    await configure({ backend });
    const result = formula(Valarray.from(inputs.a), Valarray.from(inputs.b));
    await result.ready();
    const { dispatches, cpuKernels, gpuBytesHeld } = stats();
    return { result: await result.data(), kernels: dispatches + cpuKernels, gpuBytes: gpuBytesHeld };
  };

export const JOBS = {
  'first auto': valarrayAxpy(),
  'first gpu': valarrayAxpy('gpu'),
  'first jax-wasm': jaxAxpy('wasm'),
  'first jax-webgpu': jaxAxpy('webgpu'),
  'memory gpu': valarrayFormula('gpu'),
  'memory cpu': valarrayFormula('cpu'),
};

export type JobName = keyof typeof JOBS;
