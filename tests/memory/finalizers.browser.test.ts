// Finalizers run only between tasks, so the queue ends its task when memory has grown, and only then.
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Valarray } from '../../src/index.ts';
import { useNewDevice } from '../gpu/devices.ts';
import { cost } from '../support/expectations.ts';

const ELEMENTS_IN_4_MIB = 2 ** 20;

let device: GPUDevice;
beforeAll(async () => {
  device = await useNewDevice();
});
afterAll(() => device.destroy());

/** The tasks that the queue asks for during 20 results of 4 MiB. */
async function yieldsWhile(use) {
  const posts = vi.spyOn(MessagePort.prototype, 'postMessage');
  const { dispatches } = await cost(async () => {
    for (let count = 0; count < 20; count++) {
      const result = Valarray.iota(ELEMENTS_IN_4_MIB).add(count);
      await result.ready();
      use(result);
    }
  });
  expect(dispatches).toBeGreaterThanOrEqual(20);
  const yields = posts.mock.calls.filter(([message]) => message === 0).length;
  posts.mockRestore();
  return yields;
}

test('results that are freed at once cost no task', async () => {
  expect(await yieldsWhile((result) => result.dispose())).toBe(0);
});

test('results that are not freed end the task every 16 MiB', async () => {
  const held = [];
  expect(await yieldsWhile((result) => held.push(result))).toBe(4);
});
