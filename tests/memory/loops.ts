// Loops that never call dispose(), run in a page of their own while WebGPU's own calls are counted.
import { configure, scope, slice, stats, Valarray } from '../../src/index.ts';
import { heatStep } from '../support/heat.ts';

const WIDTH = 1024;
/** 4 MiB of float32. */
const FIELD = WIDTH * WIDTH;

const nextFrame = () => new Promise((resolve) => setTimeout(resolve));
const field = (seed) => Valarray.random(FIELD, { seed }).add(seed);

/** Each loop calls `frame()` after each step, and gives a figure that the test knows the right value of. */
const LOOPS = {
  async oneTask(steps) {
    let u = field(1);
    for (let step = 0; step < steps; step++) u = heatStep(u, WIDTH);
    return u.mean();
  },

  async assignAndRead(steps, frame) {
    const u = field(1);
    let mean: number;
    for (let step = 0; step < steps; step++) {
      mean = await u.assign(heatStep(u, WIDTH)).mean();
      await frame();
    }
    return mean;
  },

  /** It never leaves the microtask queue of its own accord. */
  async rebindAndRead(steps, frame) {
    let u = field(1);
    for (let step = 0; step < steps; step++) {
      u = heatStep(u, WIDTH);
      await u.get(step);
      frame();
    }
    return u.mean();
  },

  /** The two fields trade heat, and both tend to their common mean. */
  async coupled(steps, frame) {
    let [u, v] = [field(0), field(2)];
    let mean: number;
    for (let step = 0; step < steps; step++) {
      const flow = v.sub(u).mul(0.25);
      [u, v] = [heatStep(u, WIDTH, 0.1).add(flow), heatStep(v, WIDTH, 0.1).sub(flow)];
      mean = await u.mean();
      await frame();
    }
    return mean;
  },

  async changingSizes(steps, frame) {
    let total = 0;
    for (let step = 0; step < steps; step++) {
      const a = Valarray.random(FIELD / 4 + ((step * 104_729) % (FIELD * 0.75)), { seed: step }).add(1);
      await a.ready();
      total += await a.mean();
      await frame();
    }
    return total / steps;
  },

  /** The top row is held at the field's mean. */
  async viewWrites(steps, frame) {
    const u = field(1);
    for (let step = 0; step < steps; step++) {
      u.assign(heatStep(u, WIDTH))
        .view(slice(0, WIDTH, 1))
        .fill(1.5);
      await u.get(0);
      await frame();
    }
    return u.mean();
  },

  async scoped(steps, frame) {
    const u = field(1);
    let mean: number;
    for (let step = 0; step < steps; step++) {
      mean = await scope(async () => u.assign(heatStep(u, WIDTH)).mean());
      await frame();
    }
    return mean;
  },
};

/** Lets each call of a method through, and tells `observe` of it. */
function spyOn(prototype, name, observe): void {
  const original = prototype[name];
  prototype[name] = function (...parameters) {
    const result = original.apply(this, parameters);
    observe(this, result);
    return result;
  };
}

function countCalls() {
  const counts = { bytes: 0, peakBytes: 0, buffers: 0, pipelines: 0, dispatches: 0, submits: 0 };
  const destroyed = new WeakSet();
  spyOn(GPUDevice.prototype, 'createBuffer', (_, buffer) => {
    counts.buffers++;
    counts.bytes += buffer.size;
    counts.peakBytes = Math.max(counts.peakBytes, counts.bytes);
  });
  spyOn(GPUBuffer.prototype, 'destroy', (buffer) => {
    if (!destroyed.has(buffer)) counts.bytes -= buffer.size;
    destroyed.add(buffer);
  });
  for (const name of ['createComputePipeline', 'createComputePipelineAsync'])
    spyOn(GPUDevice.prototype, name, () => counts.pipelines++);
  spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups', () => counts.dispatches++);
  spyOn(GPUQueue.prototype, 'submit', () => counts.submits++);
  return counts;
}

/** `quarters` has the counts after each quarter of the frames. */
export async function runLoop(name: string, steps: number) {
  const counts = countCalls();
  await configure({ backend: 'gpu' });
  const start = performance.now();
  const quarters = [];
  let frames = 0;
  const mean = await LOOPS[name](steps, () => {
    if (++frames % (steps / 4) === 0) quarters.push({ ...counts, milliseconds: performance.now() - start });
    return nextFrame();
  });
  return { mean, quarters, ...counts, stats: stats() };
}
