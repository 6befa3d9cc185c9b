// A long elementwise iteration becomes a loop inside one shader.
import { expect, test } from 'vitest';
import { stats, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';

const SIZE = 1001;
const start = Int32Array.from({ length: SIZE }, (_, index) => index * 7919);
const offsets = start.map((value) => value ^ 0x5bd1e995);

/** Runs `x = x * factor(step) + offsets`, and gives each state with what it should hold. */
function iterate(steps, factor) {
  const added = Valarray.from(offsets);
  const states = [{ array: Valarray.from(start), model: start }];
  for (let step = 0; step < steps; step++) {
    const { array, model } = states.at(-1);
    states.push({
      array: array.mul(factor(step)).add(added),
      model: model.map((value, index) => Math.imul(value, factor(step)) + offsets[index]),
    });
  }
  return states;
}

const check = async ({ array, model }) => expect(await array.data()).toEqual(model);

describeBackends('repeated kernels', (backend) => {
  test.each([63, 64, 65, 100, 1000])('%i equal steps', async (steps) => {
    const states = iterate(steps, () => 69069);
    const before = stats().dispatches;
    await check(states[steps]);
    if (backend === 'gpu') expect(stats().dispatches - before).toBeLessThanOrEqual(2);
    await check(states[steps >> 1]);
  });

  test('a coefficient that changes on the way is not lost', async () => {
    await check(iterate(600, (step) => (step === 300 ? 5 : 69069)).at(-1));
    await check(iterate(600, (step) => 2 * step + 1).at(-1));
  });

  test('a state that is read again later is there for its second reader', async () => {
    const states = iterate(640, () => 69069);
    const [middle, last] = [states[320], states[640]];
    const model = last.model.map((value, index) => value - middle.model[index]);
    await check({ array: last.array.sub(middle.array), model });
  });

  test('a rare path is taken inside the loop', async () => {
    let x = Valarray.of(1e10, 1, -3e20, 0);
    for (let step = 0; step < 60; step++) x = x.cos();
    for (const value of await x.toArray()) expect(value).toBeCloseTo(0.7390851, 6);
  });
});
