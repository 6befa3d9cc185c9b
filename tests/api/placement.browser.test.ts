// Which backend does the work under each setting. The tests run in order, from a library that has seen no device.
import { expect, it, vi } from 'vitest';
import { configure, getDevice, Valarray } from '../../src/index.ts';
import { requestDefaultDevice } from '../support/backends.ts';
import { cost, expectData, expectRejection } from '../support/expectations.ts';

/** Where `size` elements of heavy work run. */
async function placeOf(size: number): Promise<string> {
  const result = Valarray.iota(size).mul(0).exp().log().cos();
  const { dispatches, cpuKernels } = await cost(() => result.ready());
  expect(await result.get(size - 1)).toBeCloseTo(1, 6);
  return [dispatches && 'gpu', cpuKernels && 'cpu'].filter(Boolean).join(' and ');
}

it("'cpu' never touches WebGPU", async () => {
  const requestAdapter = vi.spyOn(navigator.gpu, 'requestAdapter');
  await configure({ backend: 'cpu', gpuThreshold: 0 });
  expect(await placeOf(2 ** 20)).toBe('cpu');
  await expectRejection(getDevice(), 'NO_GPU', 'cpu');
  expect(requestAdapter).not.toHaveBeenCalled();
  requestAdapter.mockRestore();
});

it("'auto' takes the CPU for small arrays, and for all on a software adapter", async () => {
  const { info } = await navigator.gpu.requestAdapter();
  await configure({ backend: 'auto', gpuThreshold: null });
  expect(await placeOf(100)).toBe('cpu');
  expect(await placeOf(2 ** 22)).toBe(info.isFallbackAdapter ? 'cpu' : 'gpu');
});

it('gpuThreshold sends every array of at least that size to the GPU, on any adapter', async () => {
  await configure({ gpuThreshold: 1000 });
  expect([await placeOf(999), await placeOf(1000), await placeOf(1001)]).toEqual(['cpu', 'gpu', 'gpu']);
  expect(await Valarray.iota(1000).add(1).explain()).toContain('gpuThreshold');
  await configure({ gpuThreshold: 0 });
  expect(await placeOf(1)).toBe('gpu');
  await configure({ gpuThreshold: null });
  expect(await placeOf(1000)).toBe('cpu');
});

it('a small result of a GPU array stays there', async () => {
  await configure({ gpuThreshold: 1000 });
  const a = Valarray.iota(2048).add(1);
  const shares = a.view([0, 1]).div(a.max().mul(2));
  expect(await cost(() => shares.ready())).toMatchObject({ cpuKernels: 0, bytesDownloaded: 0 });
  await expectData(shares, [1 / 4096, 2 / 4096]);
});

it("'gpu' takes the GPU at any size", async () => {
  await configure({ backend: 'gpu', gpuThreshold: null });
  expect(await placeOf(1)).toBe('gpu');
});

it('arrays keep their values from backend to backend and from device to device', async () => {
  const ours = await getDevice();
  const callers = await requestDefaultDevice();
  const a = Valarray.of(0, 10);
  const copies = [];
  for (const [settings, device] of [
    [{ backend: 'cpu' }],
    [{ backend: 'gpu' }, ours],
    [{ device: callers }, callers],
    [{ backend: 'auto', gpuThreshold: 0 }, callers],
    [{ device: null }, ours],
    [{ backend: 'cpu' }],
  ]) {
    await configure(settings);
    if (device) expect(await getDevice()).toBe(device);
    expect((await cost(() => a.addAssign(1).ready())).dispatches).toBe(device ? 1 : 0);
    copies.push(a.copy());
  }
  for (const [index, copy] of copies.entries()) await expectData(copy, [index + 1, index + 11]);
});
