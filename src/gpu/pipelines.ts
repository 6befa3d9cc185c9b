// Compiles shaders, without blocking and side by side, and keeps those used most recently.
import type { Eventually } from '../backend/backend.ts';
import { ignore, isPromise } from '../backend/eventually.ts';
import { counters } from '../backend/stats.ts';
import { gpuFailure } from './errors.ts';
import { reasonOf, watch } from './faults.ts';

const CAPACITY = 512;
const COMPUTE_STAGE = 4;

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  readonly paramBytes: number;
  readonly outputs: number;
  /** Equal for pipelines that can share bind groups. */
  readonly bindings: string;
}

/** Binding 0 is a uniform buffer of parameters. The writable storage buffers follow, and then the read-only ones. */
export interface Shader {
  /** Equal keys mean equal shaders. */
  readonly key: string;
  readonly outputs: number;
  readonly inputs: number;
  /** The size of the uniform, a multiple of 16. */
  readonly paramBytes: number;
  /** The WGSL, whose entry point is `main`. Called only for a key that has not been compiled. */
  source(): Eventually<string>;
}

export class Pipelines {
  readonly #device: GPUDevice;
  /** Least recently used first. */
  readonly #cache = new Map<string, Eventually<Pipeline>>();
  /** By the numbers of outputs and inputs. Sharing layouts lets pipelines share bind groups. */
  readonly #layouts: Record<string, GPUBindGroupLayout> = {};

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** Starts compiling. A failure is kept for the `get` that follows. */
  prepare(shader: Shader): Eventually<Pipeline> {
    const { key } = shader;
    let entry = this.#cache.get(key);
    if (!entry) {
      const compiling = this.#compile(shader);
      compiling.then((pipeline) => this.#cache.has(key) && this.#cache.set(key, pipeline), ignore);
      entry = compiling;
    }
    this.#cache.delete(key);
    this.#cache.set(key, entry);
    if (this.#cache.size > CAPACITY) this.#cache.delete(this.#cache.keys().next().value as string);
    return entry;
  }

  /** A failure is reported once and then forgotten, as its cause may pass. */
  get(shader: Shader): Eventually<Pipeline> {
    const entry = this.prepare(shader);
    if (isPromise(entry)) entry.catch(() => this.#cache.delete(shader.key));
    return entry;
  }

  async #compile(shader: Shader): Promise<Pipeline> {
    const device = this.#device;
    const source = shader.source();
    // A promise stands for code that has yet to be loaded.
    const code = isPromise(source)
      ? await source.catch((cause) =>
          Promise.reject(gpuFailure('gpuShaderFailed', { reason: reasonOf(cause) }, { cause })),
        )
      : source;
    let layout!: GPUBindGroupLayout;
    let compiled: Promise<GPUComputePipeline | string> | undefined;
    const problem = await watch(device, () => {
      const module = device.createShaderModule({ code });
      layout = this.#layout(shader);
      compiled = device
        .createComputePipelineAsync({
          layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
          compute: { module, entryPoint: 'main' },
        })
        .catch(reasonOf);
      counters.shadersCompiled++;
    });
    const pipeline = problem?.reason ?? (await compiled);
    if (typeof pipeline !== 'object') throw gpuFailure('gpuShaderFailed', { reason: pipeline });
    const { paramBytes, outputs, inputs } = shader;
    return { pipeline, layout, paramBytes, outputs, bindings: `${paramBytes} ${outputs} ${inputs}` };
  }

  #layout({ outputs, inputs }: Shader): GPUBindGroupLayout {
    const buffers: GPUBufferBindingLayout[] = [
      { type: 'uniform', hasDynamicOffset: true },
      ...Array(outputs).fill({ type: 'storage' }),
      ...Array(inputs).fill({ type: 'read-only-storage' }),
    ];
    const key = `${outputs} ${inputs}`;
    this.#layouts[key] ??= this.#device.createBindGroupLayout({
      entries: buffers.map((buffer, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer })),
    });
    return this.#layouts[key];
  }
}
