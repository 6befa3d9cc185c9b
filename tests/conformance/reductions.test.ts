// Reductions, running sums, and the Scalars that reductions give.
import { expect, it } from 'vitest';
import { add, Scalar, sqrt, sub, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, equalAsNumbers, expectData, expectElements, withinUlps } from '../support/expectations.ts';
import { evaluate, INTEGERS, limitsOf, NUMERIC, TYPED_ARRAYS, toType } from '../support/model.ts';
import { arrayOf, PAST_A_MILLION, RAGGED_SIZES, sampleValues } from '../support/samples.ts';

const SIZES = RAGGED_SIZES.filter((size) => size > 0);

/** A typed array wraps on each store, which is the meaning of an integer sum. */
function runningSums(values, dtype) {
  const sums = TYPED_ARRAYS[dtype].from(values);
  for (let index = 1; index < sums.length; index++) sums[index] += sums[index - 1];
  return sums;
}

describeBackends('reductions', () => {
  for (const dtype of NUMERIC) {
    it(`of ${dtype} are right at every size`, async () => {
      for (const size of [...SIZES, PAST_A_MILLION]) {
        const values = sampleValues(dtype, size, size);
        const a = arrayOf(values, dtype);
        const sums = runningSums(values, dtype);
        const least = values.reduce((x, y) => Math.min(x, y));
        const greatest = values.reduce((x, y) => Math.max(x, y));
        expect(await Promise.all([a.sum(), a.min(), a.max(), a.argmin(), a.argmax()]), `size ${size}`).toEqual([
          sums[size - 1],
          least,
          greatest,
          values.indexOf(least),
          values.indexOf(greatest),
        ]);
        await expectData(a.cumsum(), sums, 'cumsum');
      }
    });

    it(`dot and mean take ${dtype}`, async () => {
      for (const size of [1, 5, 2049]) {
        const [left, right] = [1, 2].map((seed) => sampleValues(dtype, size, seed));
        const products = left.map((value, index) => evaluate('mul', dtype, value, right[index]));
        const dot = await arrayOf(left, dtype).dot(arrayOf(right, dtype));
        expectElements([dot], [runningSums(products, dtype)[size - 1]], 'dot', equalAsNumbers);

        // Large and of one sign: the sum would wrap in the type, and must not in a mean.
        const values = left.map((value) => Math.abs(value + 1) || 1).map((value) => Math.abs(toType(value - 1, dtype)));
        const mean = arrayOf(values, dtype).mean();
        expect(mean.dtype).toBe(dtype === 'float64' ? dtype : 'float32');
        const exact = values.reduce((x, y) => x + y) / size;
        expectElements([await mean], [exact], 'mean', withinUlps(8, mean.dtype));
      }
    });
  }

  it('let no padding win', async () => {
    for (const size of SIZES) {
      const edges = [Valarray.full(size, Infinity).min(), Valarray.full(size, -Infinity).max()];
      const places = [Valarray.full(size, Infinity).argmin(), Valarray.full(size, -Infinity).argmax()];
      expect(await Promise.all([...edges, ...places])).toEqual([Infinity, -Infinity, 0, 0]);
    }
    for (const dtype of INTEGERS) {
      const [least, greatest] = limitsOf(dtype);
      const [low, high] = [least, greatest].map((value) => arrayOf([value, value, value], dtype));
      expect(await Promise.all([low.max(), low.argmax(), high.min(), high.argmin()])).toEqual([least, 0, greatest, 0]);
    }
  });

  it('let the first NaN win, wherever it stands', async () => {
    for (const size of [1, 2, 5, 257, 8193, 70_001]) {
      for (const place of new Set([0, size >> 1, size - 1])) {
        const values = Float32Array.from(sampleValues('float32', size));
        values[size >> 2] = -Infinity;
        values[place] = NaN;
        values[size - 1] = NaN;
        const a = Valarray.from(values);
        const results = await Promise.all([a.min(), a.max(), a.sum(), a.argmin(), a.argmax()]);
        expect(results, `NaN at ${place} of ${size}`).toEqual([NaN, NaN, NaN, place, place]);
      }
    }
  });

  it('put -0 below 0, but call it a tie for a position', async () => {
    const [a, b] = [Valarray.of(0, -0, 0), Valarray.of(-0, 0, -0)];
    expectElements(await Promise.all([a.min(), b.max(), a.argmin(), b.argmax()]), [-0, 0, 0, 0]);
  });

  it('count bools', async () => {
    for (const size of [...RAGGED_SIZES, PAST_A_MILLION]) {
      const values = sampleValues('bool', size);
      for (const flags of [values, values.map(() => 1), values.map((_, index) => Number(index === size - 1))]) {
        const a = arrayOf(flags, 'bool');
        const count = flags.filter(Boolean).length;
        expect(await Promise.all([a.count(), a.any(), a.all()])).toEqual([count, count > 0, count === size]);
        if (size > 0) expect(await Promise.all([a.max(), a.min()])).toEqual([count > 0, count === size]);
      }
    }
    expect(await Valarray.full(9, false).any()).toBe(false);
  });

  it('give 0 for the sum of nothing', async () => {
    for (const dtype of NUMERIC) {
      const empty = new Valarray(0, dtype);
      expectElements(await Promise.all([empty.sum(), empty.dot(empty)]), [0, 0]);
      await expectData(empty.cumsum(), []);
    }
  });

  it('add 2^24 positive floats within 1e-6, and the same each time', async () => {
    const size = 2 ** 24;
    const varied = new Float32Array(size);
    let exact = 0;
    for (let index = 0; index < size; index++) {
      varied[index] = 0.001 + (Math.imul(index, 0x9e3779b1) >>> 8) / size;
      exact += varied[index];
    }
    // Equal elements are the hard case: each addition in a long run rounds the same way.
    for (const [data, total] of [
      [varied, exact],
      [new Float32Array(size).fill(0.1), Math.fround(0.1) * size],
    ]) {
      const a = Valarray.from(data);
      const sum = await a.sum();
      expect(Math.abs(sum / total - 1)).toBeLessThan(1e-6);
      expect(await a.sum()).toBe(sum);
      a.dispose();
    }
  });
});

describeBackends('a Scalar', () => {
  it('is awaited any number of times, and keeps the value it had at the call', async () => {
    const a = Valarray.of(1, 2, 3);
    const sum = a.sum();
    a.fill(0).dispose();
    expect(sum instanceof Scalar).toBe(true);
    expect([await sum, await sum]).toEqual([6, 6]);
  });

  it('has the type of its array, or uint32 for a count or a position', () => {
    const a = Valarray.from([1], 'int8');
    const scalars = [a.sum(), a.min(), a.dot(a), a.argmin(), a.argmax(), a.eq(1).count(), a.eq(1).any()];
    expect(scalars.map((scalar) => scalar.dtype)).toEqual([
      'int8',
      'int8',
      'int8',
      'uint32',
      'uint32',
      'uint32',
      'bool',
    ]);
  });

  it('combines with numbers, Scalars and arrays on either side', async () => {
    const a = Valarray.of(3, 4);
    expect(await a.sum().sub(1)).toBe(6);
    expect(await sub(1, a.sum())).toBe(-6);
    expect(await add(a.min(), a.max()).gt(6)).toBe(true);
    expect(await sqrt(a.dot(a))).toBeCloseTo(5, 5);
    expect(await a.gt(0).count().astype('float32').div(4)).toBe(0.5);
    await expectData(a.max().sub(a), [1, 0]);
    await expectData(a.sub(a.mean()).shift(1), [0.5, 0]);
    await expectData(new Valarray().add(a.sum()), []);
  });

  it('is an operand with no readback', async () => {
    const a = Valarray.full(1024, 2).add(Valarray.iota(1024).mul(0));
    const shares = a.div(a.sum());
    expect((await cost(() => shares.ready())).bytesDownloaded).toBe(0);
    await expectData(shares, Array(1024).fill(1 / 1024));
  });
});
