// The rule that `auto` follows on a hardware adapter. The device is real; only its description is ours.
import { beforeAll, expect, test } from 'vitest';
import { gpuOn } from '../../src/gpu/index.ts';
import { configure, iterate, stats, Valarray } from '../../src/index.ts';
import { requestDefaultDevice } from '../support/backends.ts';

beforeAll(async () => {
  const device = await requestDefaultDevice();
  gpuOn(device, { vendor: 'any', isFallbackAdapter: false });
  await configure({ backend: 'auto', device });
});

const ones = (size) => Valarray.from(new Float32Array(size).fill(1));

/** The value of a read, and the backends that worked on it. */
async function observe(read) {
  const before = stats();
  const value = await read();
  const after = stats();
  return { value, gpu: after.dispatches > before.dispatches, cpu: after.cpuKernels > before.cpuKernels };
}

function diffused(side, steps) {
  const u = ones(side * side);
  for (let step = 0; step < steps; step++) u.assign(u.cshift(1).add(u.cshift(side)).mul(0.5));
  return u;
}

test('a small array stays on the CPU, however much work it takes', async () => {
  expect(await observe(() => diffused(32, 1000).sum())).toEqual({ value: 1024, gpu: false, cpu: true });
});

test('one cheap pass over fresh data stays on the CPU, and data that is used again moves', async () => {
  const [a, b] = [ones(1 << 21), ones(1 << 21)];
  const read = async () => (await a.add(b.mul(3)).data()).at(-1);
  expect(await observe(read)).toEqual({ value: 4, gpu: false, cpu: true });
  expect(await observe(read)).toEqual({ value: 4, gpu: true, cpu: false });
});

test('many steps go to the GPU, and small results of them stay there', async () => {
  const u = diffused(256, 100);
  expect(await u.explain()).toContain('there is enough work');
  expect(await observe(() => u.ready())).toMatchObject({ gpu: true, cpu: false });
  expect(await observe(() => u.max().add(1))).toEqual({ value: 2, gpu: true, cpu: false });
  expect(await observe(() => u.set(3, 5).get(3))).toEqual({ value: 5, gpu: true, cpu: false });
});

test('an operator with no shader falls between two parts on the GPU', async () => {
  const u = diffused(256, 100).add(6).mod(4);
  for (let step = 0; step < 50; step++) u.assign(u.cshift(1).add(u).mul(0.5));
  expect(await observe(() => u.min())).toEqual({ value: 3, gpu: true, cpu: true });
});

test('float64 moves only for far more work than float32 does, and then stays', async () => {
  const halved = (dtype, steps) => iterate(steps, [ones(1 << 15).astype(dtype)], ([x]) => [x.add(1).mul(0.5)])[0];
  expect(await observe(() => halved('float32', 500).max())).toEqual({ value: 1, gpu: true, cpu: false });
  expect(await observe(() => halved('float64', 500).min())).toEqual({ value: 1, gpu: false, cpu: true });
  expect(await halved('float64', 5000).explain()).toContain('on the GPU, because there is enough work');

  const u = diffused(256, 100);
  await u.ready();
  expect(await observe(() => u.astype('float64').sum())).toEqual({ value: 256 ** 2, gpu: true, cpu: false });
});

test('gpuThreshold does not move float64', async () => {
  await configure({ gpuThreshold: 1 });
  try {
    const next = Valarray.from([1, 2], 'float64').add(1);
    expect(await next.explain()).toContain('on the CPU, because gpuThreshold does not apply to float64');
    expect(await observe(() => next.sum())).toEqual({ value: 5, gpu: false, cpu: true });
    expect(await observe(() => ones(2).add(1).sum())).toEqual({ value: 4, gpu: true, cpu: false });
  } finally {
    await configure({ gpuThreshold: null });
  }
});
