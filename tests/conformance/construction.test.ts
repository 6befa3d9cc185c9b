// Making arrays, assigning to them, and getting elements in and out.
import { expect, it } from 'vitest';
import { slice, swap, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { expectData, expectElements, expectThrow } from '../support/expectations.ts';
import { ALL_TYPES, convert, isFloat, limitsOf, NUMERIC, TYPED_ARRAYS, tabulate, toType } from '../support/model.ts';
import { arrayOf, edgeValues, element, PAST_A_MILLION, RAGGED_SIZES, sampleValues } from '../support/samples.ts';

const shapeOf = (array) => [array.dtype, array.size];

describeBackends('constructors', () => {
  it('make an empty float32 array by default', async () => {
    expect(shapeOf(new Valarray())).toEqual(['float32', 0]);
    expect(shapeOf(new Valarray(3))).toEqual(['float32', 3]);
    expect(await new Valarray().data()).toEqual(new Float32Array(0));
    expect(await Valarray.of().toArray()).toEqual([]);
  });

  for (const dtype of ALL_TYPES) {
    it(`make zeros, copies of a value and lists of ${dtype}`, async () => {
      for (const size of [0, 1, 5, 257]) await expectData(new Valarray(size, dtype), Array(size).fill(0));
      const edges = edgeValues(dtype);
      for (const value of edges) await expectData(Valarray.full(5, element(value, dtype), dtype), Array(5).fill(value));
      const list = edges.map((value) => element(value, dtype));
      const array = Valarray.from(list, dtype);
      expect(shapeOf(array)).toEqual([dtype, list.length]);
      expect(await array.toArray()).toEqual(list);
      expect(await array.data()).toEqual(TYPED_ARRAYS[dtype].from(edges));
    });
  }

  for (const dtype of NUMERIC) {
    it(`count from 0 in ${dtype}, wrapping`, async () => {
      const counted = TYPED_ARRAYS[dtype].from(tabulate(70_001, (index) => index));
      for (const size of [...RAGGED_SIZES, counted.length]) {
        await expectData(Valarray.iota(size, dtype), counted.subarray(0, size));
      }
    });
  }

  it('take the type from the source', () => {
    for (const dtype of NUMERIC) expect(shapeOf(Valarray.from(new TYPED_ARRAYS[dtype](2)))).toEqual([dtype, 2]);
    expect(Valarray.from(new Uint8ClampedArray(2)).dtype).toBe('uint8');
    expect(Valarray.from([true, false]).dtype).toBe('bool');
    expect(Valarray.of(true).dtype).toBe('bool');
    expect(Valarray.full(2, true).dtype).toBe('bool');
    for (const array of [
      Valarray.from([1]),
      Valarray.from([]),
      Valarray.of(1),
      Valarray.full(1, 1),
      Valarray.iota(1),
    ]) {
      expect(array.dtype).toBe('float32');
    }
  });

  it('take any iterable, and a typed array of another type', async () => {
    function* squares() {
      yield* [1, 4, 9];
    }
    await expectData(Valarray.from(squares()), [1, 4, 9]);
    await expectData(Valarray.from(new Set([3, 1, 3]), 'int8'), [3, 1]);
    await expectData(Valarray.from(Float64Array.of(0.1, 2), 'float32'), [Math.fround(0.1), 2]);
    await expectData(Valarray.from(Float32Array.of(-7, 2), 'int16'), [-7, 2]);
    await expectData(Valarray.of(3), [3]);
  });

  it('copy at the call, and hand out data that is not shared', async () => {
    for (const source of [[1, 2, 3], Float32Array.of(1, 2, 3), Int8Array.of(1, 2, 3), Uint32Array.of(1, 2, 3)]) {
      const array = Valarray.from(source);
      source.fill(9);
      (await array.data()).fill(8);
      const doubled = array.mul(2);
      (await doubled.data()).fill(7);
      await expectData(array, [1, 2, 3]);
      await expectData(doubled, [2, 4, 6]);
    }
  });

  it('hand out a typed array that fills its own buffer', async () => {
    const data = await Valarray.iota(5).add(1).data();
    expect([data.byteOffset, data.buffer.byteLength]).toEqual([0, 20]);
  });

  it('carry more than a million narrow elements there and back', async () => {
    const data = Int8Array.from(sampleValues('int8', PAST_A_MILLION));
    await expectData(Valarray.from(data).bitNot().bitNot(), data);
  });
});

describeBackends('assignment', () => {
  it('keeps copies apart', async () => {
    const a = Valarray.of(1, 2, 3);
    const [copy, made] = [a.copy(), Valarray.from(a)];
    a.addAssign(10);
    copy.set(0, 0);
    await expectData(a, [11, 12, 13]);
    await expectData(copy, [0, 2, 3]);
    await expectData(made, [1, 2, 3]);
  });

  it('takes the size of an array, a list or a view, and keeps its own for a number', async () => {
    const a = Valarray.of(1, 2, 3);
    const b = Valarray.of(4, 5);
    await expectData(a.assign(b), [4, 5]);
    b.fill(0);
    await expectData(a, [4, 5]);
    await expectData(a.assign([6, 7, 8, 9]), [6, 7, 8, 9]);
    await expectData(a.assign(a), [6, 7, 8, 9]);
    await expectData(a.assign(a.view(slice(3, 2, -2))), [9, 7]);
    await expectData(a.assign(a.sum()), [16, 16]);
    await expectData(a.assign(2), [2, 2]);
    await expectData(a.fill(a.sum()), [4, 4]);
    await expectData(a.assign(Float32Array.of(1)), [1]);
    await expectData(a.assign([]), []);
    await expectData(new Valarray(1, 'int8').assign([-1, 2]), [-1, 2]);
    await expectData(new Valarray(1, 'bool').assign([false, true]), [0, 1]);
  });

  it('returns the array from each writing method', () => {
    const a = Valarray.of(1, 2);
    for (const result of [a.assign([3]), a.fill(1), a.set(0, 2), a.resize(4), a.swap(a.copy())]) expect(result).toBe(a);
  });

  it('moves, leaving an empty array that still works', async () => {
    const a = Valarray.iota(3, 'int16').add(1);
    const moved = a.move();
    expect(shapeOf(a)).toEqual(['int16', 0]);
    await expectData(a.assign([7]), [7]);
    await expectData(moved, [1, 2, 3]);
  });

  it('swaps, whatever the sizes', async () => {
    const [a, b] = [Valarray.of(1, 2, 3), Valarray.of(4).add(1)];
    a.swap(b);
    await expectData(a, [5]);
    await expectData(b, [1, 2, 3]);
    swap(a, b);
    swap(a, a);
    await expectData(a, [1, 2, 3]);
    await expectData(b, [5]);
  });

  it('resets every element in a resize', async () => {
    const a = Valarray.of(1, 2, 3);
    await expectData(a.resize(3), [0, 0, 0]);
    await expectData(a.resize(5, 2.5), Array(5).fill(2.5));
    await expectData(a.resize(0), []);
    await expectData(Valarray.of(true).resize(2), [0, 0]);
  });

  it('disposes through Symbol.dispose, and twice without harm', async () => {
    const a = Valarray.of(1, 2);
    const copy = await a
      .add(1)
      .ready()
      .then(() => a.copy());
    a[Symbol.dispose ?? Symbol.for('Symbol.dispose')]();
    a.dispose();
    expectThrow(() => a.add(1), 'DISPOSED');
    await expectData(copy, [1, 2]);
  });
});

describeBackends('elements', () => {
  for (const dtype of ALL_TYPES) {
    it(`are set and got in ${dtype}`, async () => {
      const edges = edgeValues(dtype).map((value) => element(value, dtype));
      const array = new Valarray(edges.length, dtype);
      for (const [index, value] of edges.entries()) array.set(index, value);
      expectElements(await Promise.all(edges.map((_, index) => array.get(index))), edges);
      const iterated = [];
      for await (const value of array) iterated.push(value);
      expectElements(iterated, edges);
    });
  }

  it('are iterated as they were when the loop began', async () => {
    const a = Valarray.iota(3).add(1);
    const seen = [];
    for await (const value of a) {
      a.fill(0);
      seen.push(value);
    }
    expect(seen).toEqual([1, 2, 3]);
  });

  it('are set from a Scalar', async () => {
    const a = Valarray.of(1, 2, 3);
    await expectData(a.set(0, a.sum()).set(2, a.sum()), [6, 2, 11]);
  });
});

describeBackends('astype', () => {
  const around = (dtype) => limitsOf(dtype).flatMap((limit) => [-129, -1, -0.5, 0, 0.5, 1].map((by) => limit + by));
  const floats = [...['int32', 'uint32', 'int16', 'uint8'].flatMap(around), 0.99, -0.99, 2 ** 24 + 1, 3e38];

  for (const from of ALL_TYPES) {
    it(`converts ${from} to every type`, async () => {
      const values = [
        ...edgeValues(from),
        ...(isFloat(from) ? floats.map((x) => toType(x, from)) : sampleValues(from, 50)),
      ];
      const array = arrayOf(values, from);
      for (const to of ALL_TYPES) {
        expect(array.astype(to).dtype).toBe(to);
        await expectData(
          array.astype(to),
          values.map((value) => convert(value, from, to)),
          `to ${to}`,
        );
      }
    });
  }

  it('wraps a narrow type after each operation of a fused expression', async () => {
    await expectData(Valarray.from([200, 100], 'uint8').add(100).div(2).astype('float32'), [22, 100]);
    await expectData(Valarray.from([-128, 64], 'int8').neg().shl(1).shr(1).lt(0), [0, 1]);
  });
});
