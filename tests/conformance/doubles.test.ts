// float64's basic operations give the bits that JavaScript's own doubles do. VITE_DOUBLES=10000000 takes more operands.
import { expect, it } from 'vitest';
import { iterate, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { operandPairs } from '../support/doubles.ts';
import { cost, expectData } from '../support/expectations.ts';
import { tabulate } from '../support/model.ts';
import { Random } from '../support/random.ts';

const COUNT = Number(import.meta.env?.VITE_DOUBLES ?? 100_000);

const saturated = (x, min, max) => Math.trunc(Math.min(Math.max(x, min), max)) || 0;
const doubles = (values) => Valarray.from(values, 'float64');

const OPERATIONS = {
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  minimum: (x, y) => Math.min(x, y),
  maximum: (x, y) => Math.max(x, y),
  eq: (x, y) => +(x === y),
  ne: (x, y) => +(x !== y),
  lt: (x, y) => +(x < y),
  le: (x, y) => +(x <= y),
  gt: (x, y) => +(x > y),
  ge: (x, y) => +(x >= y),
  sqrt: (x) => Math.sqrt(x),
  floor: (x) => Math.floor(x),
  ceil: (x) => Math.ceil(x),
  trunc: (x) => Math.trunc(x),
  round: (x) => (x < 0 ? -Math.round(-x) : Math.round(x)),
};

const NARROWINGS = {
  float32: Math.fround,
  int32: (x) => saturated(x, -(2 ** 31), 2 ** 31 - 1),
  uint32: (x) => saturated(x, 0, 2 ** 32 - 1),
  int8: (x) => saturated(x, -128, 127),
  bool: (x) => +(x !== 0),
};

let pairs: Float64Array[];

describeBackends(`float64, on ${COUNT} operands`, (backend) => {
  /** The data, which only this backend has computed. */
  async function computed(array) {
    let data: Float64Array;
    const spent = await cost(async () => (data = await array.data()));
    expect(spent.kernels).toBeGreaterThan(0);
    if (backend === 'gpu') expect(spent.cpuKernels).toBe(0);
    array.dispose();
    return data;
  }

  async function expectBits(result, model, left, right = left) {
    const data = await computed(result);
    const at = data.findIndex((value, place) => !Object.is(value, model(left[place], right[place])));
    expect(data).toHaveLength(left.length);
    expect(at, `${left[at]} and ${right[at]} give ${data[at]}, not ${model(left[at], right[at])}`).toBe(-1);
  }

  let arrays: Valarray[];
  const operands = () => {
    pairs ??= operandPairs(COUNT, 1);
    arrays ??= pairs.map(doubles);
    return arrays;
  };

  it.each(Object.keys(OPERATIONS))('%s', async (name) => {
    const [a, b] = operands();
    await expectBits(OPERATIONS[name].length > 1 ? a[name](b) : a[name](), OPERATIONS[name], ...pairs);
  });

  it.each(Object.keys(NARROWINGS))('to %s', async (dtype) => {
    await expectBits(operands()[0].astype(dtype), NARROWINGS[dtype], pairs[0]);
  });

  it.each(['Float32Array', 'Int32Array', 'Uint32Array'])('from %s', async (name) => {
    operands();
    const narrow = new globalThis[name](pairs[0].buffer, 0, COUNT);
    await expectBits(Valarray.from(narrow).astype('float64'), (x) => x, narrow);
  });

  it('numbers keep all their bits, and change no shader', async () => {
    const values = [1, -3, 1e300];
    const spent = [];
    for (const by of [Math.PI, -1e-310, 1 + 2 ** -52]) {
      spent.push(await cost(() => expectBits(doubles(values).mul(by).sub(by), (x) => x * by - by, values)));
    }
    expect(spent.slice(1).map(({ shadersCompiled }) => shadersCompiled)).toEqual([0, 0]);
  });

  it('a chaotic loop, in which one wrong bit would grow, ends where JavaScript does', async () => {
    const starts = tabulate(50, (place) => (place + 1) / 53);
    const model = (x) => {
      for (let turn = 0; turn < 1500; turn++) x = Math.sqrt(3.9 * x * (1 - x)) ** 2 / 1.0001;
      return x;
    };
    const [x] = iterate(1500, [doubles(starts)], ([x]) => {
      const root = x.mul(3.9).mul(x.neg().add(1)).sqrt();
      return [root.mul(root).div(1.0001)];
    });
    await expectBits(x, model, starts);
  });

  it('a long formula is cut into short shaders', async () => {
    const starts = tabulate(50, (place) => (place + 1) / 53);
    const FACTORS = tabulate(40, (place) => 1 + place / 64);
    const model = (x) => FACTORS.reduce((sum, factor, place) => (place % 7 ? sum * factor + x : sum - factor), x);
    const x = doubles(starts);
    const result = FACTORS.reduce((sum, factor, place) => (place % 7 ? sum.mul(factor).add(x) : sum.sub(factor)), x);
    const shaders = (await result.explain()).split('@compute');
    expect(Math.max(...shaders.map((text) => text.split('op64_').length))).toBeLessThan(50);
    await expectBits(result, model, starts);
  });

  it.each([
    ['many terms for each element', 40_000, 7],
    ['few terms for many elements', 300, 5000],
  ])('a scatter-add of %s is exact where every order is', async (_, count, size) => {
    const random = new Random(count);
    const places = random.integers(count, 0, size - 1);
    const unit = (place) => 2 ** [-1074, -500, 0, 30, 970][place % 5];
    const terms = places.map((place) => random.integer(-(2 ** 31), 2 ** 31) * 2 ** random.integer(0, 8) * unit(place));
    const expected = tabulate(size, unit);
    const sums = doubles(expected);
    sums.view(Valarray.from(places, 'uint32')).addAssign(doubles(terms));
    for (const [term, place] of places.entries()) expected[place] += terms[term];
    expect([...(await computed(sums))]).toEqual(expected);
  });

  it('a scatter-add gives what IEEE 754 does at the edges', async () => {
    const { MAX_VALUE } = Number;
    const cases = [
      [-0, -0, -0],
      [-0, -0, 0],
      [-0, 1, -1],
      [1, Infinity, 1e308],
      [1, -Infinity, -Infinity],
      [1, Infinity, -Infinity],
      [1, 2, Number.NaN],
      [Infinity, -Infinity, 1],
      [0, MAX_VALUE, MAX_VALUE],
      [0, -MAX_VALUE, 1],
      [0, 5e-324, 5e-324],
      [0, 1, 2 ** -53 + 2 ** -63],
      [0, -1, 2 ** -53],
      [0.1, 0.2, 0],
    ];
    const sums = doubles(cases.map(([first]) => first));
    const places = cases.flatMap((_, place) => [place, place]);
    sums.view(Valarray.from(places, 'uint32')).addAssign(doubles(cases.flatMap((terms) => terms.slice(1))));
    await expectData(
      sums,
      cases.map(([first, second, third]) => first + second + third),
    );
  });
});
