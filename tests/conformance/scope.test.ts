// scope() disposes what was made inside it, except what it returns.
import { expect, it } from 'vitest';
import { scope, slice, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { expectData, expectFailure, expectThrow } from '../support/expectations.ts';

const expectDisposed = (array) => expectThrow(() => array.copy(), 'DISPOSED');

describeBackends('scope', () => {
  it('keeps its result and what came from outside', async () => {
    const outer = Valarray.of(1, 2);
    let inner: Valarray;
    const result = scope(() => {
      inner = outer.add(1);
      outer.addAssign(inner);
      return inner.mul(10);
    });
    expectDisposed(inner);
    await expectData(result, [20, 30]);
    await expectData(outer, [3, 5]);
  });

  it('passes any value through, and finds arrays deep inside it', async () => {
    expect([scope(() => 3), scope(() => null), scope(() => {})]).toEqual([3, null, undefined]);
    const result = scope(() => {
      const [a, b, c, d] = [1, 2, 3, 4].map((value) => Valarray.of(value).add(1));
      const parts = { list: [[a]], map: new Map([['b', b]]), set: new Set([c]), total: d.sum() };
      return Object.assign(parts, { itself: parts });
    });
    const arrays = [result.list[0][0], result.map.get('b'), ...result.set];
    expect(await Promise.all([...arrays.map((array) => array.get(0)), result.total])).toEqual([2, 3, 4, 5]);
  });

  it('keeps the array of a view that it returns', async () => {
    await expectData(
      scope(() => Valarray.iota(4).view(slice(1, 2, 2))),
      [1, 3],
    );
    await expectData(
      scope(() => Valarray.iota(2).view(Valarray.of(false, true))),
      [1],
    );
  });

  it('disposes Scalars and views too, but not the array of a view', async () => {
    const outer = Valarray.of(1, 2);
    const made = [];
    scope(() => void made.push(outer.sum(), outer.view([0])));
    await expectFailure(() => made[0], 'DISPOSED');
    expectDisposed(made[1]);
    await expectData(outer, [1, 2]);
  });

  it("hands an inner scope's result to the outer one", async () => {
    let middle: Valarray;
    const result = scope(() => {
      middle = scope(() => Valarray.of(1).add(1));
      return middle.add(1);
    });
    expectDisposed(middle);
    await expectData(result, [3]);
  });

  it('closes when its body throws', async () => {
    let inner: Valarray;
    const body = () => {
      inner = Valarray.of(1);
      throw new RangeError('from the body');
    };
    expect(() => scope(body)).toThrow('from the body');
    expectDisposed(inner);
    await expect(scope(async () => body())).rejects.toThrow('from the body');
    expectDisposed(inner);
  });

  it('lets reads that were asked for finish', async () => {
    const reads = [];
    scope(() => {
      const a = Valarray.iota(3).add(1);
      reads.push(
        a.toArray(),
        a.view(a.gt(1)).toArray(),
        a.sum().then((sum) => sum),
      );
    });
    expect(await Promise.all(reads)).toEqual([[1, 2, 3], [2, 3], 6]);
  });

  it('with an asynchronous body closes when that settles, and leaves other code alone meanwhile', async () => {
    let inner: Valarray;
    const settling = scope(async () => {
      inner = Valarray.of(1, 3);
      const sum = await inner.sum();
      return inner.mul(sum);
    });
    const meanwhile = Valarray.of(5);
    await expectData(await settling, [4, 12]);
    expectDisposed(inner);
    await expectData(meanwhile, [5]);
  });
});
