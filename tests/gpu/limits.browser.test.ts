// The real limits of real devices.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { configure, getDevice, histogram, Valarray } from '../../src/index.ts';
import { cost, expectData, expectThrow } from '../support/expectations.ts';
import { useNewDevice } from './devices.ts';
import { checkScenario, createField, SCENARIOS } from './scenarios.ts';

/** Sums of 1 to 40 different arrays, into every kind of sink and in a loop. */
async function checkManyInputs(): Promise<void> {
  const size = 1000;
  const arrays = Array.from({ length: 40 }, (_, k) =>
    Valarray.from(Int32Array.from({ length: size }, (_, i) => i + k)),
  );
  for (const count of [5, 6, 7, 8, 12, 40]) {
    const total = () => arrays.slice(0, count).reduce((sum, array) => sum.add(array));
    const at = (i: number): number => count * i + (count * (count - 1)) / 2;
    const expected = Array.from({ length: size }, (_, i) => at(i));
    let sum = 0;
    await expectData(total(), expected);
    await expectData(
      total().cumsum(),
      expected.map((value) => (sum += value)),
    );
    expect(await total().sum()).toBe(sum);
    const last = new Valarray(2, 'int32');
    last.view(arrays[0].mod(2)).assign(total());
    await expectData(last, [at(size - 2), at(size - 1)]);
    let looped = Valarray.from(new Int32Array(size));
    for (let step = 0; step < 50; step++) looped = arrays.slice(0, count).reduce((x, array) => x.add(array), looped);
    await expectData(
      looped,
      expected.map((value) => 50 * value),
    );
  }
}

describe('a device with default limits', () => {
  let device: GPUDevice;
  beforeAll(async () => {
    device = await useNewDevice();
    expect(device.limits).toMatchObject({
      maxStorageBuffersPerShaderStage: 8,
      maxStorageBufferBindingSize: 2 ** 27,
      maxBufferSize: 2 ** 28,
    });
  });
  afterAll(() => device.destroy());

  test('takes any number of inputs', checkManyInputs);

  test.each([16_776_961, 33_554_433])('gets every one of %i elements right', async (size) => {
    const field = createField(1, size);
    for (const name of ['elementwise', 'sum']) await checkScenario(name, field);
    field.a.dispose();
  });

  // The other scenarios cross pages in tilings.browser.test.ts, where pages are small.
  test('shifts, reads and writes views, reduces and scans past one buffer', async () => {
    const field = createField(8196, 8192);
    for (const name of ['cshift', 'reversal', 'slice write', 'argmax', 'cumsum']) await checkScenario(name, field);
    const { a, x, n } = field;
    const places = [n - 1, 0, 2 ** 25, 2 ** 25 - 1, 2 ** 26, n - 1];
    await expectData(
      a.view(places),
      places.map((place) => x[place]),
    );
    a.view(places).assign([1, 2, 3, 4, 5, 6]);
    a.view(places).addAssign(10_000);
    await expectData(a.view(a.gt(5000)), [10_002, 10_004, 10_003, 10_005, 20_006]);
    a.dispose();
  });

  test('computes, shifts, reduces and bins float64 past one buffer', async () => {
    const size = 2 ** 24 + 5;
    const { cpuKernels } = await cost(async () => {
      const a = Valarray.iota(size, 'float64').add(2 ** -20);
      await a.ready();
      const places = [0, 2 ** 24 - 1, 2 ** 24, size - 1];
      await expectData(
        a.cshift(1).view(places),
        places.map((place) => ((place + 1) % size) + 2 ** -20),
      );
      expect(await a.argmax()).toBe(size - 1);
      await expectData(histogram(a, { bins: 2, range: [2 ** 24 - 3, 2 ** 24 + 3] }), [3, 3]);
      a.dispose();
    });
    expect(cpuKernels).toBe(0);
  });

  test('reduces the largest size, and refuses one more element at once', async () => {
    expectThrow(() => new Valarray(2 ** 30 + 1), 'TOO_LARGE');
    expect(await Valarray.iota(2 ** 30, 'uint32').max()).toBe(2 ** 30 - 1);
  });
});

test('a device in compatibility mode runs everything', async () => {
  const adapter = await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' });
  const device = await adapter.requestDevice();
  expect(device.limits.maxComputeInvocationsPerWorkgroup).toBe(128);
  await configure({ backend: 'gpu', device });
  const field = createField(260, 264);
  for (const name of Object.keys(SCENARIOS)) await checkScenario(name, field);
  await checkManyInputs();
  device.destroy();
});

test("a device of our own has the adapter's higher limits", async () => {
  await configure({ backend: 'gpu', device: null });
  const [{ limits }, adapter] = [await getDevice(), await navigator.gpu.requestAdapter()];
  for (const name of ['maxBufferSize', 'maxStorageBufferBindingSize', 'maxStorageBuffersPerShaderStage']) {
    expect(limits[name], name).toBe(adapter.limits[name]);
  }
  await checkManyInputs();
});
