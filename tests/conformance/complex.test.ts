// Complex arrays, against textbook formulas in double precision and against known values at the ends of the range.
import { expect, it } from 'vitest';
import { calc, complex, concat, matmul, polar, sample, sub, Valarray, where } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { expectData, expectThrow } from '../support/expectations.ts';

const c = (re, im = 0) => ({ re, im });
const size = ({ re, im }) => Math.hypot(re, im);
const turned = (length, angle) => c(length * Math.cos(angle), length * Math.sin(angle));
const times = (a, b) => c(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
const exp = (a) => turned(Math.exp(a.re), a.im);
const log = (a) => c(Math.log(size(a)), Math.atan2(a.im, a.re));
const minus = (a, b) => c(a.re - b.re, a.im - b.im);
const plus = (a, b) => c(a.re + b.re, a.im + b.im);

const BINARY = {
  add: plus,
  sub: minus,
  mul: times,
  div: (a, b) => times(a, c(b.re / size(b) ** 2, -b.im / size(b) ** 2)),
  pow: (a, b) => exp(times(b, log(a))),
};
const UNARY = {
  exp,
  log,
  sqrt: (a) => turned(Math.sqrt(size(a)), log(a).im / 2),
  sin: (a) => times(c(0, -0.5), minus(exp(times(a, c(0, 1))), exp(times(a, c(0, -1))))),
  cos: (a) => times(c(0.5), plus(exp(times(a, c(0, 1))), exp(times(a, c(0, -1))))),
  sinh: (a) => times(c(0.5), minus(exp(a), exp(minus(c(0), a)))),
  cosh: (a) => times(c(0.5), plus(exp(a), exp(minus(c(0), a)))),
  conj: (a) => c(a.re, -a.im),
  abs: (a) => c(size(a)),
  arg: (a) => c(log(a).im),
  norm: (a) => c(size(a) ** 2),
};

const POINTS = [c(1.5, 2), c(-3, 0.25), c(-0.5, -1), c(0.75, -0.625), c(0, 2), c(-2), c(0.125)];

async function expectNear(array, expected, tolerance, label = '') {
  const actual = (await array.toArray()).map((value) => (typeof value === 'number' ? c(value) : value));
  expect(actual.length).toBe(expected.length);
  for (const [index, value] of expected.entries()) {
    const error = size(minus(actual[index], value));
    expect(error, `${label} ${JSON.stringify([actual[index], value])}`).toBeLessThanOrEqual(tolerance * size(value));
  }
}

describeBackends('complex numbers', (backend) => {
  const types = [
    ['complex64', 'float32', 2e-6],
    ['complex128', 'float64', 4e-15],
  ];

  it.each(types)('computes with %s, and mixes it with %s', async (dtype, part, tolerance) => {
    const [a, b] = [POINTS, POINTS.toReversed()];
    const [z, w] = [a, b].map((list) => Valarray.from(list, dtype));
    for (const [name, model] of Object.entries(UNARY)) await expectNear(z[name](), a.map(model), tolerance, name);
    const x = Valarray.full(a.length, 1.25, part);
    for (const [name, model] of Object.entries(BINARY)) {
      await expectNear(
        z[name](w),
        a.map((each, index) => model(each, b[index])),
        tolerance,
        name,
      );
      if (backend === 'gpu') continue;
      await expectNear(
        z[name](x),
        a.map((each) => model(each, c(1.25))),
        tolerance,
        name,
      );
      await expectNear(
        x[name](z),
        a.map((each) => model(c(1.25), each)),
        tolerance,
        name,
      );
      await expectNear(
        x[name](c(1, 2)),
        a.map(() => model(c(1.25), c(1, 2))),
        tolerance,
        name,
      );
    }
    expect([z.mul(2).dtype, x.mul(z).dtype, z.abs().dtype, z.eq(w).dtype]).toEqual([dtype, dtype, part, 'bool']);
  });

  it('neither overflows nor underflows on the way', async () => {
    const extremes = [c(3e38, -3e38), c(-2e38, 1e38), c(3e-30, 4e-30), c(1, 2 ** -20)].map(({ re, im }) =>
      c(Math.fround(re), Math.fround(im)),
    );
    const z = Valarray.from(extremes);
    for (const name of ['sqrt', 'log']) await expectNear(z[name](), extremes.map(UNARY[name]), 1e-6, name);
    await expectNear(z.view('1:').abs(), extremes.slice(1).map(UNARY.abs), 1e-6);
    await expectNear(
      z.div(z.conj()),
      extremes.map((each) => turned(1, 2 * log(each).im)),
      1e-6,
    );
    expect((await z.log().real().get(3)) / 2 ** -41).toBeCloseTo(1, 5);
  });

  it('has the special values of C++', async () => {
    await expectData(Valarray.of(c(-4, 0), c(-4, -0), c(0, 0)).sqrt(), [0, 2, 0, -2, 0, 0]);
    await expectData(Valarray.of(c(0, 0)).log(), [-Infinity, 0]);
    await expectData(Valarray.of(c(1, 2)).pow(3), [-11, -2]);
    await expectData(Valarray.of(c(0, 0)).pow(Valarray.of(c(0), c(2.5)).reshape([2, 1])), [1, 0, 0, 0]);
    await expectData(Valarray.of(c(1, -1)).div(c(0, 0)), [Infinity, -Infinity]);
  });

  it('makes, reads and converts them', async () => {
    const z = complex(Valarray.from([[1], [2]]), Valarray.of(3, 4));
    expect([z.shape, await z.data(), await z.get([1, 0])]).toEqual([
      [2, 2],
      Float32Array.of(1, 3, 1, 4, 2, 3, 2, 4),
      c(2, 3),
    ]);
    expect(await Promise.all([z.sum(), z.mean(), z.dot(z), z.variance()])).toEqual([
      c(6, 14),
      c(1.5, 3.5),
      c(-40, 42),
      0.5,
    ]);
    expect(await polar(2, 0)).toEqual(c(2));
    expect(await Valarray.of(1, c(2, 3)).astype('complex128').data()).toEqual(Float64Array.of(1, 0, 2, 3));
    expect(await Valarray.iota(2, 'int8').astype('complex64').toArray()).toEqual([c(0), c(1)]);
    expect(await calc`real(${z} ** 2 - conj(${z}) * ${c(0, 1)})`.toArray()).toEqual([-11, -19, -8, -16]);
    await z.exp().ready();
  });

  it('moves, selects and writes both planes', async () => {
    const z = Valarray.of(c(1, 2), c(3, 4), c(5, 6));
    await expectData(z.shift([1], { edge: c(8, 9) }), [3, 4, 5, 6, 8, 9]);
    await expectData(concat([z.cumsum().view('2'), z.take([0])]), [9, 12, 1, 2]);
    await expectData(where(z.eq(c(3, 4)), 7, sub(0, z)), [-1, -2, 7, 0, -5, -6]);
    expect(await Promise.all([sample(z, [0.5]), matmul(z, z.real())])).toEqual([c(2, 3), c(35, 44)]);
    z.view('::2').mulAssign(c(0, 1));
    z.view([1, 1]).addAssign(1);
    const isLeft = z.real().lt(0);
    expect(await z.view(isLeft).toArray()).toEqual([c(-2, 1), c(-6, 5)]);
    z.view(isLeft).divAssign(Valarray.of(1, 0.5));
    await expectData(z, [-2, 1, 5, 4, -12, 10]);
    await expectData(z.set(0, c(7, 8)).set(1, 9).subAssign(1), [6, 8, 8, 0, -13, 10]);
  });

  it('refuses what needs an order, and what would lose the imaginary part', () => {
    const [z, x] = [Valarray.zeros(2, 'complex64'), Valarray.zeros(2)];
    for (const name of ['min', 'argmax', 'floor', 'tan', 'prod']) expectThrow(() => z[name](), 'DTYPE', name, 'real()');
    for (const call of [
      () => z.lt(1),
      () => x.maximum(z),
      () => z.clamp(0, 1),
      () => z.modAssign(2),
      () => z.astype('float32'),
      () => z.apply(Math.abs),
      () => z.view([true]).max(),
      () => z.add(x.astype('float64')),
      () => x.addAssign(z),
      () => x.assign(z),
      () => x.fill(c(1, 2)),
      () => x.view(z),
      () => complex(z, 1),
      () => Valarray.iota(2, 'complex64'),
    ]) {
      expectThrow(call, 'DTYPE');
    }
  });
});
