import { afterEach, expect, test, vi } from 'vitest';
import { GpuBackend } from '../../src/gpu/index.ts';
import { present } from '../../src/gpu/present.ts';
import { configure, draw, getDevice, scope, stats, Valarray } from '../../src/index.ts';
import { requestDefaultDevice, testDevice } from '../support/backends.ts';
import { expectGreys } from './pixels.ts';

const LOOK = { width: 16, height: 8, colormap: 'grey', range: [-0.5, 255.5] };
const ramp = (from) => Valarray.iota(128).add(from);

afterEach(() => vi.restoreAllMocks());

test.each([
  ['a given', LOOK.range, (i) => i + 100],
  ['an automatic', undefined, (i) => Math.min(255, Math.floor((256 * i) / 127))],
])('100 frames with %s range map no buffer, and compile and hold no more than the first', async (_, range, levelAt) => {
  await configure({ backend: 'gpu', device: await testDevice() });
  const canvas = document.createElement('canvas');
  const field = ramp(0);
  const mapping = vi.spyOn(GPUBuffer.prototype, 'mapAsync');
  const start = stats();
  let warm = start;
  for (let frame = 0; frame < 100; frame++) {
    scope(() => void field.addAssign(1));
    await draw(field, canvas, { ...LOOK, range });
    if (frame === 4) warm = stats();
  }
  const end = stats();
  expect(mapping).not.toHaveBeenCalled();
  expect(end.dispatches - start.dispatches).toBeGreaterThanOrEqual(200);
  expect([end.bytesDownloaded, end.cpuKernels]).toEqual([start.bytesDownloaded, start.cpuKernels]);
  expect(end.shadersCompiled).toBe(warm.shadersCompiled);
  expect(end.gpuBytesHeld).toBeLessThanOrEqual(warm.gpuBytesHeld);
  expectGreys(canvas, levelAt);
  await field.data();
  expect(mapping).toHaveBeenCalled();
});

test('one canvas serves as the backend and the device change', async () => {
  const canvas = document.createElement('canvas');
  const field = ramp(0);
  const changes = [
    { backend: 'cpu' },
    { backend: 'gpu' },
    { device: await requestDefaultDevice() },
    { backend: 'cpu' },
  ];
  for (const [turn, change] of [...changes, { backend: 'auto' }, { backend: 'gpu' }].entries()) {
    await configure(change);
    await draw(field.addAssign(1), canvas, LOOK);
    expectGreys(canvas, (i) => i + turn + 1);
  }
});

test('after the device is lost, its data rejects, the picture stays, and new data is drawn', async () => {
  const device = await requestDefaultDevice();
  await configure({ backend: 'gpu', device });
  const canvas = document.createElement('canvas');
  const old = Valarray.from(await ramp(1).data());
  await draw(old, canvas, LOOK);
  expectGreys(canvas, (i) => i + 1);
  device.destroy();
  await device.lost;
  await expect(draw(old.add(1), canvas, LOOK)).rejects.toMatchObject({ code: 'DEVICE_LOST' });
  expectGreys(canvas, (i) => i + 1);
  await draw(ramp(50), canvas, LOOK);
  expectGreys(canvas, (i) => i + 50);
  expect(await getDevice()).not.toBe(device);
});

test('an array in several pages is one picture', async () => {
  const gpu = new GpuBackend(await testDevice(), true, { pageSize: 1024 });
  const [width, height] = [61, 59];
  const words = new Uint32Array(width * height).map((_, i) => i % 251);
  const levels = await gpu.upload(words, 'uint32');
  expect(levels.pages.length).toBe(4);
  const palette = new Uint32Array(257).map((_, level) => 0xff000000 + 0x010101 * level);
  const canvas = new OffscreenCanvas(width, height);
  await present(levels, { width, height, palette }, (image) => canvas.getContext('2d').drawImage(image, 0, 0));
  expectGreys(canvas, (i) => i % 251);
});
