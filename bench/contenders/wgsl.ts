// Runs the tuned shaders of wgsl-plans.ts on a device of its own. Everything but encoding is done beforehand.
import type { Problem } from '../workloads.ts';
import { type Entry, inHand, type Outcome, type Run } from './contender.ts';
import { type BufferName, PLANS, type Plan } from './wgsl-plans.ts';

let opened: Promise<GPUDevice | undefined> | undefined;

async function openDevice(): Promise<GPUDevice | undefined> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  return adapter?.requestDevice();
}

/** The ways to wait, by the milliseconds before the first nudge. valarray nudges, so its limit must be free to. */
const WAITS = { plain: undefined, nudged: 0, 'nudged after 1 ms': 1 };
const NUDGES = 16;

/** Waits for `work`. Empty round trips make Chromium look for finished work sooner than it would by itself. */
async function waitFor(device: GPUDevice, work: Promise<unknown>, headStart?: number): Promise<void> {
  let waiting = true;
  const nudge = async (): Promise<void> => {
    for (let sent = 0; waiting && sent < NUDGES; sent++) {
      device.pushErrorScope('validation');
      await device.popErrorScope();
    }
  };
  if (headStart) setTimeout(nudge, headStart);
  else if (headStart === 0) nudge();
  await work;
  waiting = false;
}

export async function wgslEntry(problem: Problem, plans = PLANS[problem.workload]?.(problem)): Promise<Entry | string> {
  if (!plans) return 'not written';
  opened ??= openDevice();
  const device = await opened;
  if (!device) return 'not available';

  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const create = (): GPUBuffer => device.createBuffer({ size: 4 * problem.size, usage: STORAGE | COPY_SRC | COPY_DST });
  const buffers: Record<BufferName, GPUBuffer> = { a: create(), b: create(), out: create(), spare: create() };
  const staging = device.createBuffer({ size: 4 * problem.expected.length, usage: MAP_READ | COPY_DST });
  device.queue.writeBuffer(buffers.a, 0, problem.inputs.a);
  device.queue.writeBuffer(buffers.b, 0, problem.inputs.b);

  /** Also clears the result, so that no run can pass on what an earlier one left. */
  const submitAndRead = async (encoder: GPUCommandEncoder, headStart?: number): Promise<Float32Array> => {
    encoder.copyBufferToBuffer(buffers.out, 0, staging, 0, staging.size);
    encoder.clearBuffer(buffers.out, 0, staging.size);
    device.queue.submit([encoder.finish()]);
    await waitFor(device, staging.mapAsync(GPUMapMode.READ), headStart);
    const values = new Float32Array(staging.getMappedRange().slice(0));
    staging.unmap();
    return values;
  };

  const prepare = async (plan: Plan): Promise<(headStart?: number) => Promise<Outcome>> => {
    const pipelines = new Map<string, GPUComputePipeline>();
    for (const code of new Set(plan.map((pass) => pass.code))) {
      const module = device.createShaderModule({ code });
      pipelines.set(code, await device.createComputePipelineAsync({ layout: 'auto', compute: { module } }));
    }
    const dispatches = plan.map(({ code, bindings, workgroups }) => {
      const pipeline = pipelines.get(code) as GPUComputePipeline;
      const entries = bindings.map((name, binding) => ({ binding, resource: { buffer: buffers[name] } }));
      const group = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
      return { pipeline, group, workgroups };
    });
    return async (headStart) => {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      for (const { pipeline, group, workgroups } of dispatches) {
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, group);
        pass.dispatchWorkgroups(workgroups);
      }
      pass.end();
      if (problem.expected.length === 1) return inHand(await submitAndRead(encoder, headStart));
      device.queue.submit([encoder.finish()]);
      await waitFor(device, device.queue.onSubmittedWorkDone(), headStart);
      return { read: async () => [await submitAndRead(device.createCommandEncoder())] };
    };
  };

  const variants: Record<string, Run> = {};
  for (const [name, plan] of Object.entries(plans)) {
    const run = await prepare(plan);
    for (const [wait, headStart] of Object.entries(WAITS)) variants[`${name}, ${wait}`] = () => run(headStart);
  }
  return {
    variants,
    free: () => {
      for (const buffer of [...Object.values(buffers), staging]) buffer.destroy();
    },
  };
}
