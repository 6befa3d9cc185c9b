// What reaches WebGPU, counted at its own calls.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { scope, slice, Valarray } from '../../src/index.ts';
import { cost, expectData, expectRejection } from '../support/expectations.ts';
import { intercept, limitMemory, useNewDevice } from './devices.ts';

const MIB = 2 ** 20;

let device: GPUDevice;
beforeEach(async () => {
  device = await useNewDevice({ pageSize: 2 ** 22 });
});
afterEach(() => device.destroy());

test('many dispatches share a few submits, each with parameters of its own', async () => {
  let u = Valarray.from(Int32Array.of(1, 2, 3, 4, 5));
  let expected = [1, 2, 3, 4, 5];
  for (let step = 0; step < 1000; step++) {
    u = u.cshift(1).add(u).bitXor(step);
    expected = expected.map((value, i, old) => (value + old[(i + 1) % 5]) ^ step);
  }
  const { dispatches, submits } = await cost(() => expectData(u, expected));
  expect(dispatches).toBeGreaterThan(900);
  expect(submits).toBeLessThan(10);
});

test('an upload into a reused buffer does not overtake the work that read it', async () => {
  const sums = Array.from({ length: 50 }, (_, k) => scope(() => Valarray.of(k, k).sum()));
  expect(await sums.reduce((total, sum, k) => total.add(sum.mul(k)))).toBe(80_850);
});

test('a steady loop creates no buffer, bind group or shader', async () => {
  const u = Valarray.iota(10_000);
  const frame = () =>
    scope(async () => {
      u.assign(u.add(u.cshift(1)).mul(0.5));
      await Promise.all([u.sum(), u.data()]);
    });
  for (let warm = 0; warm < 20; warm++) await frame();
  const calls = ['createBuffer', 'createBindGroup', 'createShaderModule'].map((name) => vi.spyOn(device, name));
  for (let step = 0; step < 50; step++) await frame();
  expect(calls.map((spy) => spy.mock.calls.length)).toEqual([0, 0, 0]);
});

test('idle memory is bounded, and goes back after a while', async () => {
  const memory = limitMemory(device, Infinity);
  const arrays = Array.from({ length: 48 }, (_, k) => Valarray.full(MIB, k));
  for (const array of arrays) await array.ready();
  expect(memory.used).toBeGreaterThan(192 * MIB);
  for (const array of arrays) array.dispose();
  await vi.waitFor(() => expect(memory.used).toBeLessThan(130 * MIB));
  await vi.waitFor(() => expect(memory.used).toBeLessThan(MIB), { timeout: 60_000, interval: 250 });
});

test("a write through a view costs the view's size", async () => {
  const a = Valarray.iota(8 * MIB, 'int32');
  await a.ready();
  let [workgroups, copied] = [0, 0];
  intercept(device, 'createCommandEncoder', (create) => {
    const encoder = create();
    intercept(encoder, 'copyBufferToBuffer', (copy, ...args) => {
      copied += args[4];
      copy(...args);
    });
    intercept(encoder, 'beginComputePass', (begin) => {
      const pass = begin();
      intercept(pass, 'dispatchWorkgroups', (dispatch, count) => {
        workgroups += count;
        dispatch(count);
      });
      return pass;
    });
    return encoder;
  });
  a.view(slice(10, 3, MIB)).fill(-1);
  a.view([7, 7 * MIB, 7]).assign([1, 2, 3]);
  a.view([7, 7]).addAssign(10);
  await a.ready();
  expect(workgroups).toBeGreaterThan(0);
  expect(workgroups).toBeLessThan(20);
  expect(copied).toBe(0);
  await expectData(a.view([7, 8, 10 + 2 * MIB, 7 * MIB]), [23, 8, -1, 2]);
});

test("copies to and from the caller's buffers cross pages, and a bad buffer spoils nothing else", async () => {
  const size = 2 ** 22 + 5;
  const usage = GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: 4 * size + 8, usage });
  const a = Valarray.iota(size, 'int32').add(1);
  await a.writeTo(buffer, 8);
  const back = Valarray.fromBuffer(buffer, 'int32');
  buffer.destroy();
  await expectRejection(a.writeTo(buffer), 'BAD_ARGUMENT', 'writeTo');
  await expectRejection(Valarray.fromBuffer(buffer, 'int32').sum(), 'BAD_ARGUMENT', 'fromBuffer');
  await expectData(
    back,
    Int32Array.from({ length: size + 2 }, (_, i) => Math.max(0, i - 1)),
  );
  expect(await a.max()).toBe(size);
});
