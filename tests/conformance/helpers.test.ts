// where, clamp and linspace.
import { expect, it } from 'vitest';
import { clamp, Valarray, where } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { expectData, expectThrow, within, withinUlps } from '../support/expectations.ts';
import { ALL_TYPES, evaluate, NUMERIC, tabulate } from '../support/model.ts';
import { arrayOf, edgeValues, element, PAST_A_MILLION, RAGGED_SIZES, sampleValues } from '../support/samples.ts';

describeBackends('where', () => {
  it.each(ALL_TYPES)('selects %s from arrays, numbers and Scalars', async (dtype) => {
    const yes = edgeValues(dtype);
    const no = yes.toReversed();
    const flags = yes.map((_, index) => index % 3 !== 1);
    const [mask, a, b] = [Valarray.from(flags), arrayOf(yes, dtype), arrayOf(no, dtype)];
    const one = element(1, dtype);
    await expectData(
      where(mask, a, b),
      flags.map((flag, index) => (flag ? yes : no)[index]),
    );
    await expectData(
      where(mask, one, b),
      flags.map((flag, index) => (flag ? 1 : no[index])),
    );
    await expectData(
      where(mask, a, arrayOf([1], dtype).max()),
      flags.map((flag, index) => (flag ? yes[index] : 1)),
    );
    await expectData(where(mask.all(), a, b), no);
  });

  it('is right at every size', async () => {
    for (const size of RAGGED_SIZES) {
      const values = sampleValues('float32', size);
      const a = Valarray.from(values);
      await expectData(
        where(a.lt(0), a.mul(a), 0.5),
        values.map((value) => (value < 0 ? value * value : 0.5)),
      );
    }
  });

  it('gives float32 for two numbers, and a Scalar for single values', async () => {
    const a = Valarray.from([1, 2], 'int8');
    expect(await where(a.gt(1), 0.5, -1).data()).toEqual(Float32Array.of(-1, 0.5));
    expect(await where(a.gt(1).any(), a.sum(), 0)).toBe(3);
  });

  it('takes nothing from the side that is not chosen', async () => {
    const a = Valarray.of(0, -1, 2);
    await expectData(where(a.gt(0), a.div(a), a), [0, -1, 1]);
  });
});

describeBackends('clamp', () => {
  it.each(NUMERIC)('bounds %s by numbers and by arrays', async (dtype) => {
    const values = edgeValues(dtype);
    const [lows, highs] = [2, 3].map((seed) => sampleValues(dtype, values.length, seed));
    const bounded = (value, low, high) => evaluate('minimum', dtype, evaluate('maximum', dtype, value, low), high);
    const a = arrayOf(values, dtype);
    await expectData(
      a.clamp(1, 32),
      values.map((value) => bounded(value, 1, 32)),
    );
    const expected = values.map((value, index) => bounded(value, lows[index], highs[index]));
    await expectData(clamp(a, arrayOf(lows, dtype), arrayOf(highs, dtype)), expected);
  });

  it('takes Scalars anywhere', async () => {
    const a = Valarray.of(1, 5, 9);
    await expectData(a.clamp(a.mean(), 7), [5, 5, 7]);
    await expectData(clamp(4, 0, a), [1, 4, 4]);
    expect(await clamp(a.sum(), 0, a.max())).toBe(9);
  });
});

describeBackends('linspace', () => {
  it('gives nothing, the start, or both ends', async () => {
    await expectData(Valarray.linspace(3, 7, 0), []);
    await expectData(Valarray.linspace(3, 7, 1), [3]);
    await expectData(Valarray.linspace(3, 7, 2), [3, 7]);
    await expectData(Valarray.linspace(1, -1, 5), [1, 0.5, 0, -0.5, -1]);
    await expectData(Valarray.linspace(2, 2, 3), [2, 2, 2]);
  });

  it.each([
    ['float32', 2 ** -23],
    ['float64', 2 ** -52],
  ])('in %s has exact ends and even steps', async (dtype, epsilon) => {
    for (const [from, to, size] of [
      [0, 1, 11],
      [0.1, 0.7, 1025],
      [5, -1e6, 258],
      [-Math.PI, Math.PI, PAST_A_MILLION],
    ]) {
      const data = await Valarray.linspace(from, to, size, dtype).data();
      const ends = arrayOf([from, to], dtype);
      await expectData(ends, [data[0], data[size - 1]]);
      const expected = tabulate(size, (index) => from + ((to - from) * index) / (size - 1));
      await expectData(
        Valarray.from(data),
        expected,
        'steps',
        within(4 * epsilon * Math.max(Math.abs(from), Math.abs(to))),
      );
    }
  });

  it('spans the whole range of floats', async () => {
    const expected = [-3e38, -1.5e38, 0, 1.5e38, 3e38];
    await expectData(Valarray.linspace(-3e38, 3e38, 5), expected, 'steps', withinUlps(2));
  });

  it('takes whole steps in an integer type, and no others', async () => {
    await expectData(Valarray.linspace(250, 10, 4, 'uint8'), [250, 170, 90, 10]);
    await expectData(Valarray.linspace(-2e9, 2e9, 3, 'int32'), [-2e9, 0, 2e9]);
    expectThrow(() => Valarray.linspace(0, 1, 3, 'int32'), 'DTYPE', 0.5);
  });
});
