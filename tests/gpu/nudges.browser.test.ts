// The round trips that hurry a result along, counted on a real device.
import { afterEach, beforeEach, expect, type MockInstance, test, vi } from 'vitest';
import { Nudges } from '../../src/gpu/nudges.ts';
import { requestDefaultDevice } from '../support/backends.ts';

let device: GPUDevice;
let pops: MockInstance;
beforeEach(async () => {
  device = await requestDefaultDevice();
  pops = vi.spyOn(device, 'popErrorScope');
});
afterEach(() => device.destroy());

/** How many round trips there have been once they stop. */
async function total() {
  for (let seen = -1; seen < pops.mock.calls.length; ) {
    seen = pops.mock.calls.length;
    await Promise.allSettled(pops.mock.results.map(({ value }) => value));
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return pops.mock.calls.length;
}

test.each([
  ['hardware, any job', false, 2 ** 30, 1, 16],
  ['software, a short job', true, 2 ** 17, 1, 16],
  ['software, a middling job', true, 2 ** 19, 0, 16],
  ['software, a long job', true, 2 ** 19 + 1, 0, 0],
  ['no job', false, undefined, 0, 0],
])('%s', async (_, software, work, atOnce, inAll) => {
  new Nudges(device, software, () => work).start();
  expect(pops).toHaveBeenCalledTimes(atOnce);
  expect(await total()).toBe(inAll);
});

test('they stop when the work is done, and start again for the next', async () => {
  let doneAfter = 3;
  const nudges = new Nudges(device, false, () => (pops.mock.calls.length < doneAfter ? 1 : undefined));
  nudges.start();
  expect(await total()).toBe(3);
  doneAfter = 5;
  nudges.start();
  expect(await total()).toBe(5);
});

test('callers that wait together share them', async () => {
  const nudges = new Nudges(device, true, () => 2 ** 18);
  for (let caller = 0; caller < 100; caller++) nudges.start();
  expect(await total()).toBe(16);
});

test("an error scope of the device's owner still catches the owner's error", async () => {
  device.pushErrorScope('validation');
  new Nudges(device, false, () => 1).start();
  device.createBuffer({ size: 4, usage: 0 });
  await total();
  expect(await device.popErrorScope()).toBeInstanceOf(GPUValidationError);
});
