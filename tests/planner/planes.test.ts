// Arrays with a short leading axis, which the planner may treat as separate planes.
import { expect, test } from 'vitest';
import { scope, stack, Valarray, where } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, expectData } from '../support/expectations.ts';
import { iota } from '../support/model.ts';
import { Random } from '../support/random.ts';

/** Each makes an array of the same shape from two. */
const OPERATIONS = [
  (_, a, b) => a.mul(3).add(b),
  (_, a, b) => where(a.lt(b), a, b.sub(a)),
  (_, a, b) => a.sub(b.sum(0)),
  (_, a, b) => a.add(b.max(0, { keepDims: true })),
  (random, a) => a.mul(Valarray.from(random.integers(a.shape[0], -3, 3), a.dtype).reshape([-1, 1, 1])),
  (random, a, b) => stack(random.shuffled(iota(a.shape[0])).map((k) => random.pick([a, b]).view(`${k}`))),
  (random, a) => stack(iota(a.shape[0]).map((k) => a.view(`${k}`).cshift(random.integers(2, -1, 1)))),
  (random, a, b) => {
    const [copy, box] = [a.copy(), random.pick([':, :, :1', '1', '1:, 1:-1'])];
    copy.view(box).assign(b.view(box));
    return copy;
  },
];

async function build(seed: number, isEager: boolean) {
  const random = new Random(seed);
  const shape = [random.integer(2, 5), 33, random.pick([32, 35])];
  const size = shape[0] * shape[1] * shape[2];
  const values = [Valarray.from(random.integers(size, -999, 999), 'int32').reshape(shape)];
  for (let count = random.integer(2, 7); count > 0; count--) {
    values.push(random.pick(OPERATIONS)(random, values.at(-1), random.pick(values)));
    if (isEager) values.push(Valarray.from(await values.pop().data()).reshape(shape));
  }
  return Promise.all([values.at(-1).data(), random.pick(values).data()]);
}

describeBackends('a short leading axis', (backend) => {
  test('a random graph gives what its operations give one by one', async () => {
    for (let seed = 1; seed <= (backend === 'gpu' ? 12 : 100); seed++) {
      const [planned, eager] = [await build(seed, false), await build(seed, true)];
      for (const at of [0, 1]) expect(planned[at].join() === eager[at].join(), `seed ${seed}`).toBe(true);
    }
  });

  // A vector of four must not reach from the end of a plane into the next.
  test.each([
    ['float32', 2 ** 15 + 3],
    ['float32', 2 ** 15],
    ['float64', 1027],
  ])('each plane less the sum of all is one kernel, in %s with planes of %i', async (dtype, length) => {
    const values = iota(3 * length).map((place) => place % 1009);
    const a = Valarray.from(values, dtype).reshape([3, length]);
    const result = scope(() => a.sub(a.sum(0)));
    const { kernels, bytesMoved } = await cost(() => result.ready());
    expect([kernels, bytesMoved]).toEqual([1, 2 * a.size * (dtype === 'float64' ? 8 : 4)]);
    const sumAt = (place) => values[place] + values[length + place] + values[2 * length + place];
    await expectData(
      result,
      values.map((value, place) => value - sumAt(place % length)),
    );
  });
});
