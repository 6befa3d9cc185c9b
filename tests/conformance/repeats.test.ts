// A long elementwise iteration becomes a loop inside one kernel.
import { expect, test } from 'vitest';
import { scope, stats, Valarray } from '../../src/index.ts';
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

  test('one step with another Scalar is not lost', async () => {
    const limits = Valarray.from(Int32Array.of(3, 8));
    const [low, high] = [limits.min(), limits.max()];
    let x = Valarray.from(Int32Array.of(1));
    for (let step = 0; step < 600; step++) x = x.add(step === 400 ? high : low);
    expect(await x.toArray()).toEqual([1 + 599 * 3 + 8]);
  });

  // One of these counts fills whole turns, so that a loop would take in the first step.
  const counts = Array.from({ length: 50 }, (_, index) => 100 + index);

  test('a first step that reads two arrays where the others read the state twice is not lost', async () => {
    for (const steps of counts) {
      let x = Valarray.from(Int32Array.of(1));
      for (let step = 0; step < steps; step++) x = x.add(1).maximum(step === 0 ? Valarray.from(Int32Array.of(9)) : x);
      expect(await x.toArray()).toEqual([8 + steps]);
    }
  });

  test('a start of another type is converted as that type', async () => {
    for (const steps of counts) {
      let x = Valarray.of(2.5);
      for (let step = 0; step < steps; step++) x = x.astype('int16').add(1).astype('int32');
      expect(await x.toArray()).toEqual([2 + steps]);
    }
  });

  test('a state that is read again later is there for its second reader', async () => {
    const states = iterate(640, () => 69069);
    const [middle, last] = [states[320], states[640]];
    const model = last.model.map((value, index) => value - middle.model[index]);
    await check({ array: last.array.sub(middle.array), model });
  });

  test('a loop longer than one dispatch may be ends in the right state', async () => {
    let [x, expected] = [Valarray.of(1, 2).astype('uint32'), [1, 2]];
    for (let step = 0; step < 40_000; step++) {
      x = x.mul(69069).add(1);
      expected = expected.map((value) => (Math.imul(value, 69069) + 1) >>> 0);
    }
    expect(await x.toArray()).toEqual(expected);
  });

  test('positions serve as the start and as an operand', async () => {
    const positions = Valarray.iota(5, 'uint32');
    let x = positions;
    for (let step = 0; step < 960; step++) x = x.add(positions);
    expect(await x.toArray()).toEqual([0, 961, 1922, 2883, 3844]);
  });

  test.each([
    ['float64', (x) => x.add(0.25).mod(1000), 250.5],
    ['float32', (x) => x.add(3).mod(7), 4.5],
  ])('a loop of %s that has no shader runs on the CPU', async (dtype, step, expected) => {
    let x = Valarray.from([0.5], dtype);
    for (let done = 0; done < 1000; done++) x = step(x);
    const before = stats().cpuKernels;
    expect(await x.toArray()).toEqual([expected]);
    // The steps that fill no whole turn are placed one by one.
    expect(stats().cpuKernels - before).toBeGreaterThan(0);
    expect(stats().cpuKernels - before).toBeLessThan(50);
  });

  test('a bad computed index behind an operand still fails the read', async () => {
    const gathered = Valarray.of(1, 2).view(Valarray.iota(2, 'int32').add(1)).copy();
    let x = Valarray.of(0, 0);
    for (let step = 0; step < 960; step++) x = x.add(gathered);
    await expect(x.data()).rejects.toMatchObject({ code: 'OUT_OF_RANGE' });
  });

  test('writing to the start and to an operand afterwards changes no result', async () => {
    const [start, added] = [Valarray.from(new Int32Array(20_000)), Valarray.from(new Int32Array(20_000).fill(1))];
    const sum = scope(() => Array.from({ length: 960 }).reduce((x) => x.add(added), start));
    await sum.explain();
    await Promise.all([start.set(0, 5).ready(), added.set(0, 7).ready()]);
    expect(await sum.data()).toEqual(new Int32Array(20_000).fill(960));
  });

  test('a rare path is taken inside the loop', async () => {
    let x = Valarray.of(1e10, 1, -3e20, 0);
    for (let step = 0; step < 60; step++) x = x.cos();
    for (const value of await x.toArray()) expect(value).toBeCloseTo(0.7390851, 6);
  });
});
