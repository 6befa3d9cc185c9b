// What only computed data can show rejects every read of a value that depends on it, and no other.
import { expect, it } from 'vitest';
import { slice, Valarray, where } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, expectData, expectRejection } from '../support/expectations.ts';
import { iota } from '../support/model.ts';
import { resident } from '../support/samples.ts';

const computed = (list, dtype = 'int32') => Valarray.from(list, dtype).add(0);

/** Each spoils an array that holds 1, 2, 3, 4. */
const FAULTS = [
  ['a gather past the end', (a) => a.assign(a.view(computed([0, 1, 2, 44]))), 'OUT_OF_RANGE', 44, 4],
  ['a scatter just past the end', (a) => a.view(computed([0, 4])).fill(9), 'OUT_OF_RANGE', 4],
  ['a negative index', (a) => a.view(computed([-3, 1], 'int8')).addAssign(9), 'OUT_OF_RANGE', -3],
  ['the largest index', (a) => a.view(computed([2 ** 32 - 1], 'uint32')).mulAssign(9), 'OUT_OF_RANGE', 2 ** 32 - 1],
  ['too few values for a mask', (a) => a.view(a.gt(1)).assign([7, 8]), 'SIZE_MISMATCH', 3, 2],
  ['no values for a mask', (a) => a.view(a.gt(1)).assign([]), 'SIZE_MISMATCH', 3, 0],
  ['values for an empty mask', (a) => a.view(a.gt(9)).addAssign([7]), 'SIZE_MISMATCH', 0, 1],
  ['masks with different counts', (a) => a.view(a.gt(1)).assign(a.view(a.lt(2))), 'SIZE_MISMATCH', 3, 1],
  ['a mask too full for a slice', (a) => a.view(slice(0, 2, 1)).assign(a.view(a.gt(1))), 'SIZE_MISMATCH', 2, 3],
  ['a mask for an empty slice', (a) => a.view(slice()).assign(a.view(a.gt(1))), 'SIZE_MISMATCH', 0, 3],
  ['a repeated index', (a) => a.view(computed([1, 3, 1])).mulAssign(2), 'REPEATED_INDEX', 'mulAssign'],
  ['a repeated index on the CPU', (a) => a.view(computed([1, 3, 1])).modAssign(2), 'REPEATED_INDEX', 'modAssign'],
  ['the least of nothing', (a) => a.fill(a.view(a.gt(9)).min()), 'EMPTY', 'min'],
  ['the mean of nothing', (a) => a.set(0, a.view(a.gt(9)).mean()), 'EMPTY', 'mean'],
];

describeBackends('a fault in computed data', () => {
  for (const [name, spoil, ...error] of FAULTS) {
    it(`such as ${name} rejects the reads that depend on it`, async () => {
      const a = await resident([1, 2, 3, 4]);
      const [before, earlierRead] = [a.copy(), a.toArray()];
      spoil(a);
      const reads = [
        a.data(),
        a.get(0),
        a.sum(),
        a.add(1).toArray(),
        a
          .view(before.gt(0))
          .copy()
          .then((b) => b.data()),
      ];
      const unrelated = before.mul(2).toArray();
      await Promise.all(reads.map((read) => expectRejection(read, ...error)));
      await expectRejection(a.data(), ...error);
      expect(await Promise.all([earlierRead, unrelated])).toEqual([
        [1, 2, 3, 4],
        [2, 4, 6, 8],
      ]);
      await expectData(a.assign(before), [1, 2, 3, 4]);
      await expectData(a.fill(0).add(1), [1, 1, 1, 1]);
    });
  }

  it('follows the value through every kind of operation', async () => {
    const good = Valarray.of(1, 2);
    const bad = good.view(computed([0, 7])).copy();
    const into = (write) => {
      const target = good.copy();
      write(target);
      return target;
    };
    for (const result of [
      bad.shift(5),
      bad.cumsum(),
      bad.apply((x) => x),
      bad.astype('float64').mod(2),
      bad.view([]),
      bad.view(bad.gt(0)),
      where(good.gt(0), good, bad),
      good.view(bad.astype('int32').mul(0)),
      good.view(bad.gt(0)),
      Valarray.full(3, bad.max()),
      into((target) => target.view([1, 0]).assign(bad)),
      into((target) => target.view(bad.gt(0)).fill(0)),
      into((target) => target.assign(bad).set(0, 1)),
    ]) {
      await expectRejection(result.data(), 'OUT_OF_RANGE', 7);
    }
    await expectRejection(bad[Symbol.asyncIterator]().next(), 'OUT_OF_RANGE');
  });

  it('is any index into an empty array', async () => {
    await expectRejection(new Valarray().view(computed([0])).data(), 'OUT_OF_RANGE');
    const empty = new Valarray();
    empty.view(computed([0])).fill(1);
    await expectRejection(empty.data(), 'OUT_OF_RANGE');
  });

  it('is found among many good indices', async () => {
    const a = await resident(iota(70_001));
    for (const place of [0, 33_333, 70_000]) {
      await expectRejection(a.view(Valarray.iota(70_001, 'int32').set(place, 70_001)).sum(), 'OUT_OF_RANGE', 70_001);
      const b = a.copy();
      b.view(Valarray.iota(70_001, 'int32').set(place, 12_345)).divAssign(2);
      await expectRejection(b.get(5), 'REPEATED_INDEX');
    }
  });

  it('is checked again when the array has shrunk', async () => {
    const a = Valarray.of(1, 2, 3);
    const view = a.view(computed([2]));
    await expectData(view, [3]);
    a.assign([1, 2]);
    await expectRejection(view.data(), 'OUT_OF_RANGE', 2);
  });

  it('outlasts a long loop that reads nothing back', async () => {
    const a = await resident([0, 0, 0, 0], 'int32');
    const { bytesDownloaded } = await cost(async () => {
      for (let step = 0; step < 60; step++) {
        a.view(computed([step === 7 ? 99 : step % 4])).addAssign(1);
        if (step % 10 === 0) await a.ready();
      }
    });
    expect(bytesDownloaded).toBe(0);
    await expectRejection(a.data(), 'OUT_OF_RANGE', 99);
  });

  it('stores nothing in other arrays', async () => {
    const arrays = await Promise.all(iota(5).map((value) => resident(Array(64).fill(value))));
    const [victim] = arrays.splice(2, 1);
    victim.view(Valarray.iota(4096, 'int32').sub(2048)).fill(-1);
    await expectRejection(victim.data(), 'OUT_OF_RANGE');
    for (const [index, value] of [0, 1, 3, 4].entries()) await expectData(arrays[index], Array(64).fill(value));
  });
});
