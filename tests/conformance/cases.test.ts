// Cases with known answers: the C++ library's own examples, and faults that users have met in other libraries.
import { expect, it } from 'vitest';
import { gslice, slice, sub, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { expectData, expectThrow } from '../support/expectations.ts';
import { iota, tabulate } from '../support/model.ts';

const letters = (text) => Valarray.from(new TextEncoder().encode(text));
const textOf = async (source) => new TextDecoder().decode(await source.data());
const SHORT_MASK = [false, false, true, true, false, true];

describeBackends("the C++ library's examples", () => {
  it.each([
    ['a slice', () => slice(2, 5, 3), 'cfilo', 'abAdeBghCjkDmnEp'],
    ['a gslice', () => gslice(3, [2, 3], [7, 2]), 'dfhkmo', 'abcAeBgCijDlEnFp'],
    ['a list of booleans', () => SHORT_MASK, 'cdf', 'abABeCghijklmnop'],
    ['a bool array', () => Valarray.from(SHORT_MASK), 'cdf', 'abABeCghijklmnop'],
    ['a list of indices', () => [7, 5, 2, 3, 8], 'hfcdi', 'abCDeBgAEjklmnop'],
    ['an array of indices', () => Valarray.from([7, 5, 2, 3, 8], 'uint32'), 'hfcdi', 'abCDeBgAEjklmnop'],
  ])('read and write letters through %s', async (_, selector, selected, written) => {
    const v = letters('abcdefghijklmnop');
    expect(await textOf(v.view(selector()))).toBe(selected);
    v.view(selector()).assign(letters('ABCDEF'.slice(0, selected.length)));
    expect(await textOf(v)).toBe(written);
  });

  it('combine the odd and the even elements', async () => {
    const a = Valarray.of(1, 2, 3, 4, 5, 6, 7, 8);
    const [odd, even] = [0, 1].map((start) => a.view(gslice(start, [2, 2], [4, 2])));
    await expectData(even.add(odd), [3, 7, 11, 15]);
    odd.fill(0);
    even.mulAssign(10);
    await expectData(a, [0, 20, 0, 40, 0, 60, 0, 80]);
  });

  it('read a diagonal plane of a cube', async () => {
    const planes = [0, 1, 2].flatMap((first) => tabulate(9, (index) => first + index));
    await expectData(Valarray.from(planes, 'int32').view(gslice(0, [3, 3], [3, 10])), [0, 2, 4, 3, 5, 7, 6, 8, 10]);
  });

  it('shift', async () => {
    const a = Valarray.of(1, 2, 3, 4, 5);
    await expectData(a.shift(2), [3, 4, 5, 0, 0]);
    await expectData(a.shift(-2), [0, 0, 1, 2, 3]);
    await expectData(a.cshift(2), [3, 4, 5, 1, 2]);
  });

  it('refuse a length of 1.1 or -1', () => {
    for (const length of [1.1, -1]) expectThrow(() => new Valarray(length), 'BAD_ARGUMENT', length);
  });
});

describeBackends('faults met in other libraries', () => {
  it('a scalar operand that is NaN or -Infinity', async () => {
    const a = Valarray.of(1, 0, -2, Infinity);
    await expectData(a.add(NaN), [NaN, NaN, NaN, NaN]);
    await expectData(a.mul(-Infinity), [-Infinity, NaN, Infinity, -Infinity]);
    await expectData(sub(-Infinity, a), Array(4).fill(-Infinity));
    await expectData(a.gt(-Infinity), [1, 1, 1, 1]);
    await expectData(a.ne(NaN), [1, 1, 1, 1]);
    await expectData(a.le(NaN), [0, 0, 0, 0]);
  });

  it('a float quotient that is a whole number', async () => {
    await expectData(Valarray.of(165).div(15), [11]);
    const quotients = iota(300 * 300).map((index) => index % 300);
    const divisors = iota(300 * 300).map((index) => 1 + Math.floor(index / 300));
    const products = Valarray.from(quotients.map((quotient, index) => quotient * divisors[index]));
    await expectData(products.div(Valarray.from(divisors)), quotients);
  });

  it('int32 arithmetic that floats would get wrong', async () => {
    await expectData(Valarray.from([-1], 'int32').mod(3), [-1]);
    await expectData(Valarray.from([821892087], 'int32').mul(2), [1643784174]);
    expect(await Valarray.iota(10_000, 'int32').sum()).toBe(49_995_000);
  });

  it.each([12, 100])('a sum of %i different arrays', async (count) => {
    const arrays = tabulate(count, (k) => Valarray.from(tabulate(301, (index) => k * 1000 + index)));
    const expected = tabulate(301, (index) => 500 * count * (count - 1) + count * index);
    await expectData(
      arrays.reduce((total, array) => total.add(array)),
      expected,
    );
  });

  it('views of one array that overlap', async () => {
    const a = Valarray.iota(7);
    await a.ready();
    a.view([1, 3, 4, 6]).assign(a.view([1, 2, 3, 4]));
    await expectData(a, [0, 1, 2, 2, 3, 5, 4]);
  });

  it('a read, then dispose(), then awaiting the read', async () => {
    const a = Valarray.of(1, 2, 3).mul(2);
    const reads = [a.toArray(), a.get(1), a.sum(), a.view(a.gt(2)).toArray(), a.view([2, 0]).toArray()];
    a.dispose();
    expect(await Promise.all(reads)).toEqual([[2, 4, 6], 4, 12, [4, 6], [6, 2]]);
  });

  it('a typed array that starts inside its buffer', async () => {
    for (const Type of [Float32Array, Float64Array, Int16Array, Uint8Array]) {
      await expectData(Valarray.from(Type.of(0, 1, 2, 3, 4).subarray(2)).add(1), [3, 4, 5]);
      await expectData(Valarray.from(Type.of(0, 1, 2, 3, 4).subarray(1, 3)), [1, 2]);
    }
  });

  it('shifts of nothing, and by more than the size', async () => {
    await expectData(new Valarray().cshift(3), []);
    await expectData(Valarray.of(1, 2, 3).shift(7), [0, 0, 0]);
    await expectData(Valarray.of(1, 2, 3).cshift(7), [2, 3, 1]);
    await expectData(Valarray.of(1, 2, 3).cshift(-7), [3, 1, 2]);
  });
});
