// The calls that are compared with NumPy. Node and the page each make them from the same seeds.
import { ALL_TYPES, FLOATS, INTEGERS, isFloat, tabulate } from '../../support/model.ts';
import { Random } from '../../support/random.ts';
import { aroundEdges, fraction, type Kind, sample } from './samples.ts';

export interface Input {
  dtype: string;
  shape: number[];
  data: ArrayBufferView & ArrayLike<number>;
}

export interface Case {
  call: string;
  inputs: Input[];
  options: Record<string, unknown>;
}

/** `VALARRAY_ORDERING_ROUNDS=20` draws the random cases that many times over. */
export type Cases = (rounds: number) => Generator<Case>;

/** The page size of the paged runs. */
export const PAGE = 8192;

// Each side of the lengths at which a backend changes its method, and then primes of several tiles.
const LENGTHS = [0, 1, 2, 3, 32, 33, 64, 65, 128, 129, 1021, 2047, 2048, 2049, 4099, 20_011];
// Rows that share a tile, rows that lie across pages, and rows longer than a page.
const SHAPES = [
  [0, 5],
  [4, 0],
  [1, 1, 1],
  [3, 5, 7],
  [1201, 9],
  [151, 67],
  [2, 331, 17],
  [7, 2053],
  [2, 9001],
];
const KINDS: Kind[] = ['spread', 'ties', 'equal', 'close', 'special', 'bits'];

const flat = (dtype, data): Input => ({ dtype, shape: [data.length], data });

function input(random: Random, dtype: string, shape: number[], kind: Kind): Input {
  const size = shape.reduce((product, length) => product * length);
  return { dtype, shape, data: sample(random, dtype, size, kind) };
}

/** Every length and shape with special floats, and then every type and kind of data at a short and a long length. */
function* arrays(random: Random, rounds: number): Generator<[Input, axis: number]> {
  for (const dtype of FLOATS) {
    for (const length of LENGTHS) yield [input(random, dtype, [length], 'special'), -1];
    for (const kind of KINDS) yield [input(random, dtype, [random.pick([509, 8209])], kind), 0];
  }
  // Past this length the CPU moves keys in WebAssembly, a stretch at a time.
  yield [input(random, 'float32', [70_001], 'special'), -1];
  yield [input(random, 'float64', [33_001], 'close'), -1];
  for (const shape of SHAPES) {
    for (const axis of shape.keys()) yield [input(random, 'float32', shape, 'special'), axis];
    yield [input(random, 'float64', shape, 'special'), -1];
    yield [input(random, random.pick(ALL_TYPES), shape, random.pick(KINDS)), -1];
  }
  for (const dtype of [...INTEGERS, 'bool']) {
    for (const length of [31, 211, 8209]) yield [input(random, dtype, [length], 'special'), -1];
  }
  for (let i = 0; i < 6 * rounds; i++) {
    const shape = [random.integer(1, 5), random.integer(1, random.pick([80, 3000, 9000]))];
    yield [input(random, random.pick(ALL_TYPES), shape, random.pick(KINDS)), -1];
  }
}

const sorts = (call: string, seed: number): Cases =>
  function* (rounds) {
    const random = new Random(seed);
    for (const [array, axis] of arrays(random, rounds)) {
      yield { call, inputs: [array], options: { axis, descending: random.oneIn(2) } };
    }
    // With small pages, each workgroup takes several tiles of this.
    yield { call, inputs: [input(random, 'int8', [8 * PAGE + 1], 'spread')], options: { axis: 0, descending: false } };
  };

const topK: Cases = function* (rounds) {
  const random = new Random(3);
  for (const [array, axis] of arrays(random, rounds)) {
    const length = array.shape.at(axis);
    const k = random.pick([1, 5, 100, length >> 2, length >> 1, length - 1, length]);
    yield { call: 'topK', inputs: [array], options: { axis, k: Math.max(0, Math.min(k, length)) } };
  }
  for (const k of [0, 7, 2500, 9000, 15_000]) {
    yield { call: 'topK', inputs: [input(random, 'float32', [20_011], 'special')], options: { axis: 0, k } };
  }
};

const quantile: Cases = function* (rounds) {
  const random = new Random(4);
  const fractions = (count) => tabulate(count, () => fraction(random));
  const choices = () => [0.5, fraction(random), [], [0, 1], [0.75, 0.25, 0.75], fractions(7), fractions(40)];
  const caseOf = (array, q = random.pick(choices())) => ({ call: 'quantile', inputs: [array], options: { q } });
  for (const length of LENGTHS.slice(1)) {
    for (const dtype of FLOATS) yield caseOf(input(random, dtype, [length], 'spread'));
  }
  for (const dtype of FLOATS) {
    for (const kind of ['ties', 'equal', 'close', 'special', 'infinite']) {
      yield caseOf(input(random, dtype, [1021], kind), [0, 0.05, 0.3, 0.5, 0.95, 1]);
    }
  }
  for (const q of choices()) yield caseOf(input(random, 'float32', [97, 101], 'spread'), q);
  for (let round = 0; round < rounds; round++) {
    for (const dtype of ALL_TYPES) yield caseOf(input(random, dtype, [random.integer(1, 20_000)], 'spread'));
  }
};

const searchSorted: Cases = function* (rounds) {
  const random = new Random(5);
  const caseOf = (dtype, length, shape, kind) => {
    const sorted = flat(dtype, sample(random, dtype, length, kind).sort());
    const options = { side: random.pick(['left', 'right']) };
    return { call: 'searchSorted', inputs: [sorted, input(random, dtype, shape, kind)], options };
  };
  for (const dtype of FLOATS) for (const length of LENGTHS) yield caseOf(dtype, length, [211], 'special');
  for (const shape of SHAPES) yield caseOf('float32', 9001, shape, 'special');
  for (let round = 0; round < rounds; round++) {
    for (const dtype of ALL_TYPES) for (const kind of KINDS) yield caseOf(dtype, random.integer(1, 300), [97], kind);
  }
};

const histogram: Cases = function* (rounds) {
  const random = new Random(6);
  const single = (array, options, ...weights) => ({ call: 'histogram', inputs: [array, ...weights], options });
  const joint = (inputs, options) => ({ call: 'jointHistogram', inputs, options });
  function* edges(dtype, range, bins) {
    const around = flat(dtype, aroundEdges(dtype, range, bins, true));
    yield single(around, { bins, range });
    yield joint([around], { bins: [bins], range: [range] });
    yield single(flat(dtype, aroundEdges(dtype, range, bins, false)), { bins });
  }

  for (const dtype of FLOATS) {
    for (const length of [0, 1, 3, 4099, 20_011]) {
      yield single(input(random, dtype, [length], 'special'), { bins: 6, range: [-3, 3] });
      yield single(input(random, dtype, [length], 'infinite'), { bins: 31 });
    }
    yield single(flat(dtype, sample(random, dtype, 5, 'equal').fill(NaN, 0, 3).fill(Infinity, 3)), { bins: 3 });
    yield* edges(dtype, [0, 1], 10);
    yield* edges(dtype, [-0.3, 0.7], 1000);
    yield* edges(dtype, [-1e38, 2e38], 7);
    yield* edges(dtype, [-1e-41, 3e-40], 13);
    for (let i = 0; i < 6 * rounds; i++) {
      const [low, scale] = [4 * fraction(random) - 2, Number(`1e${random.integer(-20, 20)}`)];
      yield* edges(dtype, [low * scale, (low + 0.1 + 3 * fraction(random)) * scale], random.integer(1, 300));
    }
  }
  yield* edges('float64', [1e300, 1.7e308], 9);
  yield* edges('float64', [1, 1 + 2 ** -40], 11);
  yield* edges('float64', [-1e-310, 3e-309], 13);
  for (const dtype of INTEGERS) {
    yield* edges(dtype, [0, 120], random.integer(1, 120));
    yield single(input(random, dtype, [997], 'special'), { bins: 7 });
    yield single(input(random, dtype, [997], 'special'), { bins: 9, range: [-(2 ** 33), 2 ** 33] });
  }
  // Edges that float64 puts a little to one side of a whole number.
  yield* edges('int32', [0, 30], 300);
  yield* edges('int32', [-49, 49], 686);
  yield* edges('int32', [2 ** 31 - 100, 2 ** 31 - 1], 33);
  yield* edges('uint32', [2 ** 32 - 50, 2 ** 32 + 50], 20);
  yield single(input(random, 'uint32', [99], 'special'), { bins: 2, range: [2 ** 32, 2 ** 33] });
  yield single(input(random, 'uint32', [99], 'special'), { bins: 2, range: [-9, -0.5] });
  for (const dtype of ALL_TYPES) {
    yield single(input(random, dtype, [4099], 'equal'), { bins: 5 });
    yield single(input(random, dtype, [13, 7], 'ties'), { bins: 4, range: [1, 1] });
  }

  // With few bins, with more than a workgroup holds, and all in one bin.
  for (const dtype of ALL_TYPES) {
    for (const [bins, kind] of [
      [3, 'spread'],
      [3001, 'spread'],
      [3001, 'equal'],
    ]) {
      const weights = input(random, dtype, [9001], isFloat(dtype) ? 'ties' : 'spread');
      yield single(input(random, 'float32', [9001], kind), { bins, range: [-90, 90] }, weights);
    }
  }
  const points = (...dtypes) => dtypes.map((dtype) => input(random, dtype, [20_011], 'special'));
  const range = [-50, 60];
  yield joint(points('float32', 'float32'), { bins: [131, 127], range: [range, [-2, 3]] });
  yield joint(points('int8', 'float64'), { bins: [4, 5], range: [undefined, range] });
  yield joint(points('int16', 'uint8'), { bins: [9, 11] });
  // The type of one coordinate decides how the edges of the other are rounded.
  for (const [dtype, other, ends, bins] of [
    ['float32', 'int16', [0.1, 0.8], 70],
    ['float32', 'int32', [0.1, 0.8], 70],
    ['int16', 'float32', [0, 30], 300],
  ]) {
    const along = flat(dtype, aroundEdges(dtype, ends, bins, false));
    yield joint([along, input(random, other, along.shape, 'ties')], { bins: [bins, 2] });
  }
  const weighted = [
    ...points('float32', 'int8', 'uint8', 'float32', 'bool'),
    input(random, 'float32', [20_011], 'ties'),
  ];
  yield joint(weighted, { bins: [2, 3, 4, 5, 2], range: [range, range, range, range, undefined] });
};

export const CASES = { sort: sorts('sort', 1), argsort: sorts('argsort', 2), topK, quantile, searchSorted, histogram };
