import { describe, expect, it } from 'vitest';
import { worstError } from '../../scripts/accuracy/error.ts';
import { FUNCTIONS, NAMES } from '../../scripts/accuracy/functions.ts';
import { sampledInputs, specialInputs } from '../../scripts/accuracy/inputs.ts';
import { Valarray } from '../../src/index.ts';
import { expectData } from '../support/expectations.ts';
import { EXACT_RESULTS, expectExact } from './exact-results.ts';
import { expectInterpolated, interpolationInputs } from './interpolation.ts';
import { laxDevice } from './lax-device.ts';

const DEVICES = [{}, { fuses: true }, { reorders: true }, { fuses: true, reorders: true }];

describe.each([...DEVICES, { truncates: true }])('on a lax device with %o', (liberties) => {
  it.each(NAMES)('%s keeps its bound', (name) => {
    for (const inputs of [specialInputs(name), sampledInputs(name, 4000, 2)]) {
      const { ulps, at } = worstError(name, inputs, laxDevice(liberties)(name, inputs));
      expect(ulps, at).toBeLessThanOrEqual(FUNCTIONS[name].bound);
    }
  });
});

it('a quotient just above a float is not truncated past it', () => {
  const inputs = [-(2 ** -60), 2 ** 32 + 512].map((value) => new Float32Array(64).fill(value));
  expect(worstError('div', inputs, laxDevice({ truncates: true })('div', inputs)).ulps).toBeLessThan(1);
});

describe.each([DEVICES[0], DEVICES[3]])('on a lax device with %o', (liberties) => {
  it.each(EXACT_RESULTS)('$title', (kind) => expectExact(kind, laxDevice(liberties)));

  it('lerp and smoothstep keep their bounds', async () => {
    for (const inputs of interpolationInputs(1000)) await expectInterpolated(inputs, laxDevice(liberties));
  });

  it('normal random numbers have the same bits as on the CPU', async () => {
    const [size, seed] = [5000, 9];
    const inputs = [(place) => place, () => seed, () => 0].map((word) =>
      new Uint32Array(size).map((_, at) => word(at)),
    );
    await expectData(Valarray.randomNormal(size, { seed }), laxDevice(liberties)('randomNormal', inputs));
  });
});
