// shift and cshift, whole and by rows, alone and inside other expressions.
import { expect, it } from 'vitest';
import { gslice, slice, Valarray, where } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { expectData } from '../support/expectations.ts';
import { ALL_TYPES, shifted, tabulate } from '../support/model.ts';
import { arrayOf, edgeValues, PAST_A_MILLION, RAGGED_SIZES } from '../support/samples.ts';

const counting = (size) => tabulate(size, (index) => index + 1);

function expectShifts(values, dtype, distances, rowLength?) {
  const array = arrayOf(values, dtype);
  const check = (method, by) =>
    expectData(
      array[method](by, rowLength),
      shifted(values, by, method === 'cshift', rowLength),
      `${method}(${by}, ${rowLength})`,
    );
  return Promise.all(distances.flatMap((by) => [check('shift', by), check('cshift', by)]));
}

const distancesFor = (length) =>
  [0, 1, 2, 3, 4, 5, length - 1, length, length + 1, 2 ** 32 + 1].flatMap((n) => [n, -n]);

describeBackends('shifts', () => {
  it('move by any distance at every size', async () => {
    for (const size of RAGGED_SIZES) await expectShifts(counting(size), 'float32', distancesFor(size));
    await expectShifts(counting(7), 'float32', [Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER]);
    await expectShifts(counting(PAST_A_MILLION), 'float32', [-70_001]);
  });

  it('move each row by itself', async () => {
    for (const rowLength of [1, 2, 3, 4, 5, 8, 31, 64, 257]) {
      for (const rows of [0, 1, 3, 36]) {
        await expectShifts(counting(rows * rowLength), 'float32', distancesFor(rowLength), rowLength);
      }
    }
    await expectShifts(counting(1025 * 1027), 'float32', [1], 1027);
  });

  for (const dtype of ALL_TYPES) it(`move ${dtype}`, () => expectShifts(edgeValues(dtype), dtype, [1, -3]));

  it('shift zeros in, whatever the expression would make of them', async () => {
    const a = Valarray.of(1, 2, 4, 8);
    await expectData(a.add(1).shift(2), [5, 9, 0, 0]);
    await expectData(a.shift(2).add(1), [5, 9, 1, 1]);
    await expectData(a.div(0).shift(-1), [0, Infinity, Infinity, Infinity]);
    await expectData(Valarray.full(3, 7).shift(1), [7, 7, 0]);
    await expectData(Valarray.iota(3).shift(-1).cshift(1), [0, 1, 0]);
    await expectData(a.shift(1).shift(-1), [0, 2, 4, 8]);
  });

  it('compose, with rows of different lengths', async () => {
    const values = counting(60);
    const expected = shifted(shifted(shifted(shifted(values, 1, true, 5), -2, false, 12), 17, true), 3, true, 4);
    await expectData(Valarray.from(values).cshift(1, 5).shift(-2, 12).cshift(17).cshift(3, 4), expected);
  });

  it('read the whole right side before assigning', async () => {
    const values = counting(5000);
    const a = Valarray.from(values);
    await a.addAssign(0).ready();
    const before = shifted(values, -1, true);
    await expectData(
      a.addAssign(a.cshift(-1)),
      values.map((value, index) => value + before[index]),
    );
  });

  it('change no bit, and nor do copying and selecting', async () => {
    const bits = Uint32Array.of(1, 0x807fffff, 0x80000000, 0x7fc12345, 0xffc00001, 0x7f800000, 0x00400000, 0x3f800001);
    const a = Valarray.from(new Float32Array(bits.buffer));
    const everywhere = Valarray.iota(8).ge(0);
    const results = {
      cshift: a.cshift(3).cshift(-3),
      shift: where(Valarray.iota(8).lt(7), a.cshift(-1).shift(1), a),
      slice: a
        .view(slice(7, 8, -1))
        .copy()
        .view(gslice(7, [2, 4], [-4, -1])),
      indices: a.view(Valarray.iota(8, 'int32')),
      mask: a.view(everywhere),
      scatter: new Valarray(8).view([0, 1, 2, 3, 4, 5, 6, 7]).assign(a),
    };
    for (const [name, result] of Object.entries(results)) {
      expect(new Uint32Array((await result.data()).buffer), name).toEqual(bits);
    }
  });
});
