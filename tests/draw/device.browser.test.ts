import { afterEach, expect, test, vi } from 'vitest';
import { GpuBackend } from '../../src/gpu/index.ts';
import { present } from '../../src/gpu/pictures/present.ts';
import { configure, draw, drawPoints, fromImage, getDevice, scope, stats, Valarray } from '../../src/index.ts';
import { requestDefaultDevice, testDevice } from '../support/backends.ts';
import { expectGreys } from './pixels.ts';

const LOOK = { width: 16, height: 8, colormap: 'grey', range: [-0.5, 255.5] };
const ramp = (from) => Valarray.iota(128).add(from);

afterEach(() => vi.restoreAllMocks());

const greys = (field) => field.reshape([8, 16]).div(255);

/** Each element is a point that fills its own pixel. */
function asPoints(field, canvas) {
  const at = Valarray.iota(128, 'int32');
  const { width, height, ...colours } = LOOK;
  const options = { ...colours, xRange: [-0.5, 15.5], yRange: [7.5, -0.5], radius: 0.5, opacity: 1 };
  if (canvas.width !== width) Object.assign(canvas, { width, height });
  return drawPoints({ x: at.mod(16), y: at.div(16), color: field }, canvas, options);
}

async function throughImage(field, canvas) {
  await draw(field, canvas, LOOK);
  const image = await fromImage(canvas);
  await draw(image, canvas);
  image.dispose();
}

const KINDS = [
  ['a heat map', (field, canvas) => draw(field, canvas, LOOK)],
  ['a direct heat map', (field, canvas) => draw(field, canvas, { ...LOOK, direct: true })],
  [
    'colour',
    (field, canvas) =>
      scope(() =>
        draw(
          [0, 1, 2].map(() => greys(field)),
          canvas,
        ),
      ),
  ],
  ['a heat map of float64', (field, canvas) => scope(() => draw(field.astype('float64'), canvas, LOOK))],
  ['points coloured by float64', (field, canvas) => scope(() => asPoints(field.astype('float64'), canvas))],
  ['points', (field, canvas) => scope(() => asPoints(field, canvas))],
  ['an image', throughImage],
];
const stretched = (i) => Math.min(255, Math.floor((256 * i) / 127));

test.each([
  ...KINDS.map((kind) => [...kind, (i) => i + 100]),
  ['an automatic range', (field, canvas) => draw(field, canvas, { ...LOOK, range: undefined }), stretched],
  [
    'a log scale between Scalars',
    (field, canvas) => scope(() => draw(field, canvas, { ...LOOK, scale: 'log', range: [field.min(), field.max()] })),
    (i) => Math.min(255, Math.floor((256 * Math.log(1 + i / 100)) / Math.log(2.27))),
  ],
])('100 frames of %s map no buffer, and compile and hold no more than the first', async (_, show, levelAt) => {
  await configure({ backend: 'gpu', device: await testDevice() });
  const canvas = document.createElement('canvas');
  const field = ramp(0);
  const mapping = vi.spyOn(GPUBuffer.prototype, 'mapAsync');
  const start = stats();
  let warm = start;
  for (let frame = 0; frame < 100; frame++) {
    scope(() => void field.addAssign(1));
    await show(field, canvas);
    if (frame === 4) warm = stats();
  }
  const end = stats();
  expect(mapping).not.toHaveBeenCalled();
  expect(end.dispatches - start.dispatches).toBeGreaterThanOrEqual(100);
  expect([end.bytesDownloaded, end.cpuKernels]).toEqual([start.bytesDownloaded, start.cpuKernels]);
  expect(end.shadersCompiled).toBe(warm.shadersCompiled);
  expect(end.gpuBytesHeld).toBeLessThanOrEqual(warm.gpuBytesHeld);
  expectGreys(canvas, levelAt);
  await field.data();
  expect(mapping).toHaveBeenCalled();
});

test.each(KINDS)('one canvas serves for %s as the backend and the device change', async (_, show) => {
  const canvas = document.createElement('canvas');
  const field = ramp(0);
  const changes = [
    { backend: 'gpu' },
    { backend: 'cpu' },
    { backend: 'gpu' },
    { device: await requestDefaultDevice() },
    { backend: 'cpu' },
  ];
  for (const [turn, change] of [...changes, { backend: 'auto' }, { backend: 'gpu' }].entries()) {
    await configure(change);
    await show(field.addAssign(1), canvas);
    expectGreys(canvas, (i) => i + turn + 1);
  }
});

test.each(KINDS)('after the device is lost, %s of its data rejects, and new data is drawn', async (kind, show) => {
  const device = await requestDefaultDevice();
  await configure({ backend: 'gpu', device });
  const canvas = document.createElement('canvas');
  const old = Valarray.from(await ramp(1).data());
  await show(old, canvas);
  expectGreys(canvas, (i) => i + 1);
  device.destroy();
  await device.lost;
  await expect(show(old.add(1), canvas)).rejects.toMatchObject({ code: 'DEVICE_LOST' });
  // The picture stays, unless it was in one of the device's textures.
  if (!kind.includes('direct')) expectGreys(canvas, (i) => i + 1);
  await show(ramp(50), canvas);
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

test("direct drawing keeps to a '2d' context that it took on the CPU", async () => {
  const canvas = document.createElement('canvas');
  for (const [turn, backend] of ['cpu', 'gpu'].entries()) {
    await configure({ backend });
    await draw(ramp(turn), canvas, { ...LOOK, direct: true });
    expectGreys(canvas, (i) => i + turn);
  }
  expect(canvas.getContext('2d')).not.toBeNull();
});

test("direct drawing copies through no '2d' context, which would make Firefox wait for the GPU", async () => {
  await configure({ backend: 'gpu' });
  const copying = vi.spyOn(CanvasRenderingContext2D.prototype, 'drawImage');
  for (const direct of [true, false]) {
    await draw(ramp(0), document.createElement('canvas'), { ...LOOK, direct });
    expect(copying).toHaveBeenCalledTimes(direct ? 0 : 1);
  }
});
