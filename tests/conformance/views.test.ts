// Reads and writes through each kind of view, for every element type and operator.
import { expect, it } from 'vitest';
import { GSliceArray, gslice, IndirectArray, MaskArray, SliceArray, slice, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { equalAsNumbers, expectData, expectElements } from '../support/expectations.ts';
import { ALL_TYPES, COMPOUND, evaluate, INTEGERS, iota, NUMERIC, shifted } from '../support/model.ts';
import { arrayOf, element, PAST_A_MILLION, RAGGED_SIZES, sampleValues } from '../support/samples.ts';
import {
  flagged,
  gathered,
  gsliced,
  indexed,
  listed,
  masked,
  selectorsFor,
  sliced,
  written,
} from '../support/selectors.ts';

/** Reads through the view, assigns to it and fills it. */
async function expectRoundTrip(values, dtype, { selector, positions }, label?) {
  const a = arrayOf(values, dtype);
  const view = a.view(selector);
  const source = sampleValues(dtype, positions.length, 7);
  await Promise.all([
    expectData(view, gathered(values, positions), `${label}: read`),
    view.assign(arrayOf(source, dtype)) && expectData(a, written(values, positions, source), `${label}: assign`),
    view.fill(element(1, dtype)) && expectData(a, written(values, positions, 1), `${label}: fill`),
  ]);
}

describeBackends('views', () => {
  for (const dtype of ALL_TYPES) {
    it(`read, assign and fill ${dtype}`, async () => {
      for (const [kind, selection] of Object.entries(selectorsFor(101))) {
        await expectRoundTrip(sampleValues(dtype, 101), dtype, selection, kind);
      }
    });
  }

  it('are right at every size', async () => {
    for (const size of [...RAGGED_SIZES.filter((size) => size > 12), 70_001]) {
      for (const [kind, selection] of Object.entries(selectorsFor(size))) {
        await expectRoundTrip(iota(size), 'int32', selection, `${kind} of ${size}`);
      }
    }
  });

  it('are right past a million elements', async () => {
    const { gslice, mask, 'array of indices': indices } = selectorsFor(PAST_A_MILLION);
    for (const selection of [gslice, mask, indices]) await expectRoundTrip(iota(PAST_A_MILLION), 'int32', selection);
  });

  for (const dtype of NUMERIC) {
    it(`take the ten compound operators on ${dtype}`, async () => {
      const values = sampleValues(dtype, 41);
      // A scatter's index map and its operator are independent, so the narrow types take one kind of view each.
      const kinds = Object.entries(selectorsFor(41));
      const chosen = ['float32', 'int32'].includes(dtype) ? kinds : [kinds[NUMERIC.indexOf(dtype) % kinds.length]];
      for (const operator of COMPOUND) {
        const checks = chosen.flatMap(([kind, { selector, positions }]) => {
          const source = sampleValues(dtype, positions.length, 2);
          return [source, 3].map((right) => {
            const a = arrayOf(values, dtype);
            const view = a.view(selector);
            expect(view[`${operator}Assign`](right === 3 ? 3 : arrayOf(source, dtype))).toBe(view);
            const expected = written(values, positions, right, operator, dtype);
            return expectData(a, expected, `${operator} through ${kind}`);
          });
        });
        await Promise.all(checks);
      }
    });
  }

  it.each(['float32', 'float64', 'int32', 'uint8'])('reduce %s', async (dtype) => {
    const values = sampleValues(dtype, 1031);
    for (const [kind, { selector, positions }] of Object.entries(selectorsFor(1031))) {
      const view = arrayOf(values, dtype).view(selector);
      const selected = gathered(values, positions);
      const expected = ['add', 'minimum', 'maximum'].map((name) =>
        selected.reduce((x, y) => evaluate(name, dtype, x, y)),
      );
      expectElements(await Promise.all([view.sum(), view.min(), view.max()]), expected, kind, equalAsNumbers);
    }
  });

  it('take each kind of view as a source', async () => {
    const flags = iota(12).map((index) => [1, 4, 5, 10].includes(index));
    const selections = [
      sliced(9, 4, -2),
      gsliced(1, [2, 2], [6, 1]),
      listed([3, 0, 11, 4]),
      indexed([5, 6, 2, 1]),
      flagged(flags),
      masked(flags),
      masked(flags.toReversed().slice(0, 11)),
    ];
    for (const target of selections) {
      for (const source of selections) {
        // Both sides are one array, so most pairs overlap.
        const a = Valarray.iota(12, 'int32').add(100);
        await a.ready();
        a.view(target.selector).assign(a.view(source.selector));
        const values = iota(12).map((index) => index + 100);
        await expectData(a, written(values, target.positions, gathered(values, source.positions)));
      }
    }
  });

  it('take lists, typed arrays and Scalars as sources', async () => {
    for (const { selector, positions } of Object.values(selectorsFor(13))) {
      const a = new Valarray(13, 'int16');
      const source = positions.map((position) => -position - 1);
      a.view(selector)
        .assign(source)
        .addAssign(Int16Array.from(source))
        .subAssign(Valarray.from([2, 3], 'int16').sum());
      await expectData(
        a,
        written(
          Array(13).fill(0),
          positions,
          source.map((value) => 2 * value - 5),
        ),
      );
    }
  });

  it('read the whole source first, however far the overlap reaches', async () => {
    const size = 50_000;
    for (const [to, from] of [
      [1, 0],
      [0, 1],
      [4099, 0],
      [0, 4099],
    ]) {
      const a = Valarray.from(iota(size), 'int32');
      await a.ready();
      const [target, source] = [to, from].map((start) => sliced(start, size - 4099, 1));
      a.view(target.selector).addAssign(a.view(source.selector));
      await expectData(a, written(iota(size), target.positions, source.positions, 'add', 'int32'));
    }
    const a = Valarray.from(iota(size));
    a.view(slice(size - 1, size, -1)).assign(a);
    await expectData(a, iota(size).reverse());
  });

  it('take any number of dimensions, and negative strides', async () => {
    for (const selection of [
      gsliced(5, [1], [99]),
      gsliced(0, [4, 5], [1, 4]),
      gsliced(699, [3, 4, 5], [-200, -1, -11]),
      gsliced(10, [2, 1, 3, 2], [300, 0, -5, 1]),
      gsliced(3, Array(9).fill(2), [1, 256, 2, 128, 4, 64, 8, 32, 16]),
      gsliced(0, [3, 2], [2, 3]),
      sliced(699, 700, -1),
      sliced(0, 700, 1),
    ]) {
      await expectRoundTrip(iota(700), 'int32', selection, JSON.stringify(selection.selector));
    }
  });

  it('take indices of every integer type', async () => {
    for (const dtype of INTEGERS) await expectRoundTrip(iota(128), 'float32', indexed([127, 0, 64], dtype), dtype);
    for (const selector of [Uint8Array.of(2, 0), Float64Array.of(2, 0), new Set([2, 0])]) {
      await expectRoundTrip([5, 6, 7], 'float32', { selector, positions: [2, 0] });
    }
    const order = Valarray.from([9, 2, 9, 0], 'int32').view(slice(1, 2, 2));
    await expectRoundTrip([5, 6, 7], 'float32', { selector: order, positions: [2, 0] });
  });

  it('may select nothing', async () => {
    const empties = [slice(), slice(99, 0, 1), gslice(), gslice(1, [], []), gslice(0, [3, 0], [99, 1]), []];
    for (const values of [[], [1, 2, 3]]) {
      const nowhere = values.map(() => false);
      for (const selector of [
        ...empties,
        new Valarray(0, 'int32'),
        new Valarray(0, 'bool'),
        nowhere,
        Valarray.from(nowhere, 'bool'),
      ]) {
        await expectRoundTrip(values, 'float32', { selector, positions: [] });
        const a = Valarray.from(values);
        expect(await a.view(selector).mulAssign(0).sum()).toBe(0);
        await expectData(a, values);
      }
    }
  });

  it('come in four classes', async () => {
    const a = Valarray.iota(4, 'int8');
    const views = [slice(0, 2, 1), gslice(0, [3], [1]), [3], [true], a.gt(0)].map((selector) => a.view(selector));
    expect(views.map((view) => [view.constructor, view.dtype, view.size])).toEqual([
      [SliceArray, 'int8', 2],
      [GSliceArray, 'int8', 3],
      [IndirectArray, 'int8', 1],
      [MaskArray, 'int8', undefined],
      [MaskArray, 'int8', undefined],
    ]);
    expect(await Promise.all([views[3].count(), views[4].count()])).toEqual([1, 3]);
  });

  it('see later writes, where their copies do not', async () => {
    for (const { selector, positions } of Object.values(selectorsFor(13))) {
      const a = Valarray.iota(13);
      const view = a.view(selector);
      const copy = view.copy();
      expect(copy instanceof Promise).toBe(view instanceof MaskArray);
      a.addAssign(100).set(positions[0], -1);
      expect(await view.toArray()).toEqual([-1, ...positions.slice(1).map((position) => position + 100)]);
      a.assign(Valarray.full(20, 5));
      await expectData(
        view,
        positions.map(() => 5),
      );
      await expectData(await copy, positions);
    }
  });

  it('keep the selector as it was at view()', async () => {
    const a = Valarray.of(10, 20, 30);
    const selectors = [[2, 0], Valarray.from([2, 0], 'int32'), [true, false, true], Valarray.of(true, false, true)];
    const views = selectors.map((selector) => a.view(selector));
    for (const selector of selectors) selector.fill(0).dispose?.();
    const read = await Promise.all(views.map((view) => view.toArray()));
    expect(read).toEqual([
      [30, 10],
      [30, 10],
      [10, 30],
      [10, 30],
    ]);
  });

  it('with a size stand wherever an array is read', async () => {
    const a = Valarray.iota(12).add(1);
    for (const { selector, positions } of [sliced(1, 4, 3), gsliced(0, [2, 2], [1, 6]), indexed([7, 7, 0, 3])]) {
      const view = a.view(selector);
      const values = positions.map((position) => position + 1);
      await expectData(Valarray.from(view), values);
      await expectData(new Valarray().assign(view), values);
      await expectData(
        Valarray.full(4, 1).addAssign(view).sub(view.neg()),
        values.map((value) => 2 * value + 1),
      );
      await expectData(view.cshift(1, 2), shifted(values, 1, true, 2));
      expect(await view.get(3)).toBe(values[3]);
      expect(await view.dot(view)).toBe(values.reduce((total, value) => total + value * value, 0));
    }
  });
});

describeBackends('a mask view', () => {
  it('packs runs of every density in order', async () => {
    const size = 20_011;
    for (const isSelected of [
      () => true,
      (i) => i === size - 1,
      (i) => i === 0,
      (i) => i % 4097 === 4096,
      (i) => i & 2048,
    ]) {
      await expectRoundTrip(iota(size), 'uint32', masked(iota(size).map((index) => Boolean(isSelected(index)))));
    }
  });

  it('ignores what it does not select, NaN included', async () => {
    const a = Valarray.of(NaN, -1, Infinity, -3, -Infinity);
    const view = a.view(a.isFinite());
    expect(await Promise.all([view.sum(), view.min(), view.max(), view.mean(), view.count()])).toEqual([
      -4, -3, -1, -2, 2,
    ]);
    view.mulAssign(-1);
    await expectData(a, [NaN, 1, Infinity, 3, -Infinity]);
  });

  it('of bools has any() and all()', async () => {
    const a = Valarray.of(true, false, true);
    const views = [a, a.not(), a.or(true), a.and(false)].map((mask) => a.view(mask));
    expect(await Promise.all(views.map((view) => view.any()))).toEqual([true, false, true, false]);
    expect(await Promise.all(views.map((view) => view.all()))).toEqual([true, false, false, true]);
  });
});

describeBackends('an element named twice', () => {
  const manyToFew = sampleValues('uint8', 5000).map((value) => value % 7);
  const repeating = () => [
    listed([2, 0, 2, 2, 5, 0]),
    indexed([2, 0, 2, 2, 5, 0]),
    sliced(3, 5, 0),
    gsliced(0, [3, 3], [1, 1]),
    gsliced(0, [4, 3], [2, 3]),
    gsliced(4, [2, 3], [0, -2]),
    indexed(manyToFew),
    listed(manyToFew),
  ];

  it.each(ALL_TYPES)('is read twice, and keeps the last %s assigned', async (dtype) => {
    for (const selection of repeating()) await expectRoundTrip(sampleValues(dtype, 13), dtype, selection);
  });

  it.each(NUMERIC)('takes every addAssign and subAssign of %s', async (dtype) => {
    for (const { selector, positions } of repeating()) {
      const values = sampleValues(dtype, 13);
      const source = sampleValues(dtype, positions.length, 3);
      const a = arrayOf(values, dtype);
      a.view(selector).addAssign(arrayOf(source, dtype)).subAssign(2);
      const expected = written(written(values, positions, source, 'add', dtype), positions, 2, 'sub', dtype);
      await expectData(a, expected, 'elements', equalAsNumbers);
    }
  });

  it('makes a histogram from indices that were computed', async () => {
    const bins = new Valarray(10);
    bins.view(Valarray.iota(100_000, 'uint32').mod(10)).addAssign(0.5);
    await expectData(bins, Array(10).fill(5000));
  });

  it('adds NaN and infinities as IEEE does', async () => {
    const a = Valarray.of(1, 1, 1, NaN);
    a.view([0, 0, 1, 1, 2, 2, 3, 3]).addAssign([NaN, 1, Infinity, 1, Infinity, -Infinity, 1, 1]);
    await expectData(a, [NaN, Infinity, NaN, NaN]);
  });
});

it('slices and gslices are read-only values', () => {
  const sizes = [2, 3];
  const [s, g] = [slice(1, 2, 3), gslice(4, sizes, [7, 2])];
  sizes[0] = 9;
  expect([s.start, s.size, s.stride, g.start, g.sizes, g.strides]).toEqual([1, 2, 3, 4, [2, 3], [7, 2]]);
  expect({ ...slice(), ...gslice() }).toEqual({ start: 0, size: 0, stride: 0, sizes: [], strides: [] });
  const others = [slice(1, 2, 3), slice(0, 2, 3), slice(1, 0, 3), slice(1, 2, 0)];
  expect(others.map((other) => s.equals(other))).toEqual([true, false, false, false]);
  expect(() => Object.assign(s, { start: 0 })).toThrow(TypeError);
  expect(() => g.sizes.push(1)).toThrow(TypeError);
});
