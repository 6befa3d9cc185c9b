// Compiles programs, without blocking and side by side, and keeps those used most recently.
import type { Eventually } from '../graph/backend.ts';
import { ignore } from '../graph/eventually.ts';
import { counters } from '../graph/stats.ts';
import { HEADER, type Program, paramVectors } from '../shaders/program.ts';
import { writeShader } from '../shaders/shader.ts';
import type { Tiling } from '../shaders/tiling.ts';
import type { Variant } from '../shaders/variant.ts';
import { gpuFailure } from './errors.ts';
import { reasonOf, watch } from './faults.ts';

const CAPACITY = 512;
const COMPUTE_STAGE = 4;

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  readonly paramBytes: number;
}

export class Pipelines {
  readonly #device: GPUDevice;
  readonly #tiling: Tiling;
  /** Least recently used first. */
  readonly #cache = new Map<string, Eventually<Pipeline>>();
  /** By the number of inputs. Sharing layouts lets pipelines share bind groups. */
  readonly #layouts: GPUBindGroupLayout[] = [];

  constructor(device: GPUDevice, tiling: Tiling) {
    this.#device = device;
    this.#tiling = tiling;
  }

  /** Starts compiling. A failure is kept for the `get` that follows. */
  prepare(program: Program, variant: Variant): Eventually<Pipeline> {
    const key = variant.key + program.key;
    let entry = this.#cache.get(key);
    if (!entry) {
      const compiling = this.#compile(program, variant);
      compiling.then((pipeline) => this.#cache.has(key) && this.#cache.set(key, pipeline), ignore);
      entry = compiling;
    }
    this.#cache.delete(key);
    this.#cache.set(key, entry);
    if (this.#cache.size > CAPACITY) this.#cache.delete(this.#cache.keys().next().value as string);
    return entry;
  }

  /** A failure is reported once and then forgotten, as its cause may pass. */
  get(program: Program, variant: Variant): Eventually<Pipeline> {
    const entry = this.prepare(program, variant);
    if (entry instanceof Promise) entry.catch(() => this.#cache.delete(variant.key + program.key));
    return entry;
  }

  async #compile(program: Program, variant: Variant): Promise<Pipeline> {
    const device = this.#device;
    let layout!: GPUBindGroupLayout;
    let compiled: Promise<GPUComputePipeline | string> | undefined;
    const problem = await watch(device, () => {
      const module = device.createShaderModule({ code: writeShader(program, variant, this.#tiling) });
      layout = this.#layout(program.inputs.length);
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
    return { pipeline, layout, paramBytes: 4 * HEADER.length + 16 * paramVectors(program) };
  }

  #layout(inputs: number): GPUBindGroupLayout {
    const buffers: GPUBufferBindingLayout[] = [
      { type: 'uniform', hasDynamicOffset: true },
      { type: 'storage' },
      ...Array(inputs).fill({ type: 'read-only-storage' }),
    ];
    this.#layouts[inputs] ??= this.#device.createBindGroupLayout({
      entries: buffers.map((buffer, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer })),
    });
    return this.#layouts[inputs];
  }
}
