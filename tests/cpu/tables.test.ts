// A long scatter-add into a short array, whose items add their terms in tables of their own.
import { afterEach, beforeAll, expect, test } from 'vitest';
import { cpuPaths } from '../../src/cpu-fallback/paths.ts';
import { itemsByWorkers } from '../../src/cpu-fallback/wasm/crew.ts';
import { configure, scope, Valarray } from '../../src/index.ts';
import { iota, TYPED_ARRAYS } from '../support/model.ts';
import { Random } from '../support/random.ts';

const COUNT = 600_001;

beforeAll(() => configure({ backend: 'cpu' }));
afterEach(() => {
  cpuPaths.forced = cpuPaths.threads = undefined;
});

function added(path, threads, first, places, terms) {
  Object.assign(cpuPaths, { forced: path, threads });
  return scope(() => {
    const sums = Valarray.from(first);
    sums.view(Valarray.from(places)).addAssign(Valarray.from(terms));
    return sums.data();
  });
}

test.each([
  ['float32', 7],
  ['float32', 2001],
  ['float64', 251],
  ['int32', 251],
  ['int8', 251],
])('%s in %i bins has the right sums, and an element that gets no term keeps its -0', async (dtype, bins) => {
  const random = new Random(bins);
  const places = Uint32Array.from(random.integers(COUNT, 1, bins - 1));
  const terms = TYPED_ARRAYS[dtype].from(random.integers(COUNT, -99, 120));
  const first = TYPED_ARRAYS[dtype].from(iota(bins), (bin) => -bin);
  const expected = first.slice();
  for (const [term, place] of places.entries()) expected[place] += terms[term];
  for (const path of ['wasm', 'javascript']) expect(await added(path, 1, first, places, terms)).toEqual(expected);
});

test('workers share it, and the bits depend neither on them nor on the path', async () => {
  const random = new Random(1);
  const places = Uint32Array.from(random.integers(COUNT, 0, 99));
  const terms = Float32Array.from(random.integers(COUNT, 1, 999), (whole) => 1 / whole);
  const first = new Float32Array(100);
  const alone = await added('javascript', 1, first, places, terms);
  // These need no check, whose kernel the workers would share too.
  const inRange = Valarray.from(places).minimum(99);
  const [sums, values] = [Valarray.from(first), Valarray.from(terms)];
  Object.assign(cpuPaths, { forced: 'wasm', threads: 3 });
  for (let round = 0, before = itemsByWorkers; itemsByWorkers === before; round++) {
    expect(round).toBeLessThan(2000);
    const copy = sums.copy();
    copy.view(inRange).addAssign(values);
    expect(await copy.data()).toEqual(alone);
  }
});
