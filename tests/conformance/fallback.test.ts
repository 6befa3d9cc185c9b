// Operations with no shader, alone and in the middle of an expression that has one.
import { expect, it } from 'vitest';
import { slice, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, expectData, expectRejection } from '../support/expectations.ts';
import { ALL_TYPES, shifted } from '../support/model.ts';
import { arrayOf, edgeValues, element, resident, sampleValues } from '../support/samples.ts';

const VALUES = sampleValues('float32', 1027);

describeBackends('in the middle of an expression', (backend) => {
  it.each([
    ['a float remainder', (a) => a.mod(4), (x) => x % 4],
    ['a bitwise operator on floats', (a) => a.bitAnd(6).shl(1), (x) => (x & 6) << 1],
    ['apply', (a) => a.apply((x) => x * x), (x) => x * x],
  ])('%s runs on the CPU, and the rest where it was', async (_, middle, model) => {
    const a = await resident(VALUES);
    const result = middle(a.mul(3).add(0.5)).cshift(1).add(a);
    const spent = await cost(() => result.ready());
    const rotated = shifted(
      VALUES.map((value) => model(value * 3 + 0.5)),
      1,
      true,
    );
    await expectData(
      result,
      rotated.map((value, index) => value + VALUES[index]),
    );
    if (backend !== 'gpu') return;
    const bytes = 4 * VALUES.length;
    expect(spent).toMatchObject({ dispatches: 2, bytesDownloaded: bytes, bytesUploaded: bytes });
    expect(spent.cpuKernels).toBeGreaterThan(0);
  });

  it('float64 stays on the backend', async () => {
    const a = await resident(VALUES);
    const wide = a.astype('float64').add(2 ** 40);
    const result = wide.sub(2 ** 40).astype('float32');
    expect(await cost(() => result.ready())).toMatchObject({ kernels: 1, bytesDownloaded: 0 });
    await expectData(result, VALUES);
  });

  it('an integer remainder stays on the backend', async () => {
    const a = await resident(VALUES, 'int32');
    expect(await cost(() => a.mod(4).add(1).ready())).toMatchObject({ kernels: 1, bytesDownloaded: 0 });
  });

  it('a loop may cross in every step, with reads in order', async () => {
    const a = Valarray.of(1, 2, 3, 4);
    let model = [1, 2, 3, 4];
    const [reads, expected] = [[], []];
    for (let step = 0; step < 30; step++) {
      a.mulAssign(7)
        .modAssign(11)
        .view(slice(0, 2, 2))
        .bitXorAssign(step);
      model = model.map((value, index) => ((value * 7) % 11) ^ (index % 2 ? 0 : step));
      reads.push(a.toArray());
      expected.push(model);
    }
    expect(await Promise.all(reads)).toEqual(expected);
  });
});

describeBackends('apply', () => {
  it.each(ALL_TYPES)('is given each %s and nothing else', async (dtype) => {
    const values = edgeValues(dtype);
    const calls = [];
    const same = arrayOf(values, dtype).apply((...given) => calls.push(given) && given[0]);
    await expectData(same.cshift(1), shifted(values, 1, true));
    expect(calls).toEqual(values.map((value) => [element(value, dtype)]));
  });

  it('rounds to float32, and refuses what an integer type cannot hold', async () => {
    await expectData(
      Valarray.of(1).apply((x) => x / 3),
      [Math.fround(1 / 3)],
    );
    await expectRejection(
      Valarray.from([1], 'int32')
        .apply((x) => x / 2)
        .data(),
      'DTYPE',
      'apply',
      0.5,
    );
    await expectRejection(
      Valarray.of(1)
        .apply(() => {})
        .data(),
      'DTYPE',
      'apply',
      'undefined',
    );
  });

  it('that throws rejects the reads that depend on it, and no others', async () => {
    const failure = new Error('from the callback');
    const before = Valarray.of(1, 2, 3).add(1);
    const broken = before.apply((x) => {
      if (x === 3) throw failure;
      return x;
    });
    const after = before.mul(2);
    const target = after.copy();
    target.view([0]).fill(broken.sum());
    const reads = [
      before.toArray(),
      broken.data(),
      after.toArray(),
      after.add(broken).max(),
      target.ready(),
      broken.data(),
    ];
    const outcomes = (await Promise.allSettled(reads)).map(({ value, reason }) => value ?? reason);
    expect(outcomes).toEqual([[2, 3, 4], failure, [4, 6, 8], failure, failure, failure]);
    expect(outcomes[1]).toBe(failure);
    await expectData(broken.assign(after), [4, 6, 8]);
  });

  it('that throws where nobody reads leaves no rejection unhandled', async () => {
    // Vitest fails the run on an unhandled rejection. A chain this long is computed unasked.
    const a = Valarray.of(1).apply(() => {
      throw new RangeError('unread');
    });
    for (let link = 0; link < 10_000; link++) a.addAssign(1);
    await new Promise((resolve) => setTimeout(resolve, 20));
    await expectData(Valarray.of(1).add(1), [2]);
    await expect(a.data()).rejects.toThrow('unread');
  });
});
