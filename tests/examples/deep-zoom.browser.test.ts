// The deep zoom gives the same counts on the GPU, on the CPU and in a plain loop. VITE_FRAMES=1000 dives in more frames.
import { scope, Valarray } from 'valarray';
import { expect, test } from 'vitest';
import deepZoom, { escapeTimes } from '../../examples/deep-zoom.ts';
import { useBackend } from '../support/backends.ts';
import { cost } from '../support/expectations.ts';
import { range } from './run.ts';

const FRAMES = Number(import.meta.env.VITE_FRAMES ?? 20);
const SIZE = 50;
const { re, im, limit } = deepZoom.defaults;

function plainLoop(width: number): number[] {
  return range(SIZE * SIZE).map((pixel) => {
    const cx = ((pixel % SIZE) / SIZE - 0.5) * width + re;
    const cy = -((Math.floor(pixel / SIZE) / SIZE - 0.5) * width) + im;
    let [x, y, turns] = [cx, cy, 0];
    for (; turns < limit && x * x + y * y <= 4; turns++) [x, y] = [x * x - y * y + cx, 2 * x * y + cy];
    return turns;
  });
}

test.each(['gpu', 'wasm'] as const)('on %s, each depth has the counts of a plain loop', async (backend) => {
  await useBackend(backend);
  for (const width of [3, 1e-6, 1e-12]) {
    const turns = escapeTimes(SIZE, Valarray.full(1, width, 'float64'));
    const { dispatches, cpuKernels } = await cost(() => turns.ready());
    expect([dispatches > 0, cpuKernels > 0]).toEqual([backend === 'gpu', backend !== 'gpu']);
    expect(await turns.toArray()).toEqual(plainLoop(width));
    expect(new Set(plainLoop(width)).size).toBeGreaterThan(20);
  }
});

test('on the GPU, a dive that is drawn reaches 1e-12 at a flat cost, and reads nothing back', async () => {
  await useBackend('gpu');
  const canvas = new OffscreenCanvas(1, 1);
  const parameters = { ...deepZoom.defaults, zoom: 1 - (1e-12 / 3) ** (1 / (FRAMES - 0.5)) };
  let state = deepZoom.start(SIZE);
  const frames = [];
  for (const _ of range(FRAMES)) {
    state = scope(() => deepZoom.step(state, parameters));
    frames.push(await cost(() => deepZoom.show(state, canvas)));
  }
  for (const frame of frames) expect(frame).toMatchObject({ bytesDownloaded: 0, cpuKernels: 0 });
  expect(frames.at(-1)).toMatchObject({ dispatches: frames[4].dispatches, shadersCompiled: 0 });
  expect(await state.width.toArray()).toEqual([1e-12]);
  expect(await state.turns.toArray()).toEqual(plainLoop(1e-12));
});
