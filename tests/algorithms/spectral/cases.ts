// The calls that are compared with NumPy and SciPy. Node and the page each make them from the same seeds.
import { Random } from '../../support/random.ts';

export interface Input {
  dtype: string;
  shape: number[];
  /** The parts of complex numbers alternate. */
  data: Float64Array;
}

export interface Case {
  call: string;
  inputs: Input[];
  options: Record<string, unknown>;
  /** Whether the kernel is passed as a nested list. */
  list?: boolean;
  /** The arguments of `fftFreq` and `rfftFreq`. */
  numbers?: number[];
}

/** Each new length costs the GPU a shader, so it gets the short list unless the long one is asked for. */
export type Suite = 'cpu' | 'gpu' | 'paged' | 'long' | 'large';

export const PAGE = 512;

const sizeOf = (shape: number[]) => shape.reduce((size, length) => size * length, 1);

function input(random: Random, dtype: string, shape: number[], odd: number[] = []): Input {
  const data = new Float64Array(sizeOf(shape) * (dtype.startsWith('complex') ? 2 : 1));
  const least = dtype.startsWith('u') || dtype === 'bool' ? 0 : -3;
  const isWhole = !/float|complex/.test(dtype);
  for (let at = 0; at < data.length; at++) {
    data[at] = isWhole
      ? random.integer(least, dtype === 'bool' ? 1 : 3)
      : random.integer(-(2 ** 23), 2 ** 23) / 2 ** 23;
  }
  for (const value of odd) data[random.integer(0, data.length - 1)] = value;
  return { dtype, shape, data };
}

type Grid = [shape: number[], axes?: number[]];

const FEW_GRIDS: Grid[] = [[[1]], [[12]], [[17]], [[12, 60]]];
/** These have three rounds, two sweeps, and lines that are far apart. */
const COMPLEX_GRIDS: Grid[] = [[[13 * 11 * 7]], [[2304]], [[5, 60, 3], [1]]];
const PAGED_GRIDS: Grid[] = [[[32, 32]], [[263]]];
/** The second length is prime. */
const LARGE_GRIDS: Grid[] = [[[2 ** 22]], [[2 ** 22 - 3]], [[2048, 2048]]];
const MORE_GRIDS: Grid[] = [
  ...[
    2,
    3,
    4,
    5,
    6,
    7,
    8,
    9,
    16,
    26,
    34,
    64,
    97,
    100,
    169,
    194,
    256,
    1000,
    1024,
    1031,
    2048,
    2310,
    4096,
    3 ** 7,
    65_537,
  ].map((length): Grid => [[length]]),
  [[64, 64]],
  [[37, 41]],
  [[40, 2]],
  [[2100, 3], [0]],
  [[3, 5000], [-1]],
  [
    [33, 18, 3],
    [2, 0],
  ],
  [
    [6, 1, 10],
    [0, 1],
  ],
  [[2, 3, 2, 4, 2, 5, 2, 6]],
];

function* transforms(call: string, suite: Suite): Generator<Case> {
  const random = new Random(call.length + call.charCodeAt(0));
  const [narrow, wide] = call === 'rfft' ? ['float32', 'float64'] : ['complex64', 'complex128'];
  const make = (dtype: string, [shape, axes]: Grid, options = {}, odd: number[] = []): Case => {
    if (call !== 'irfft') return { call, inputs: [input(random, dtype, shape, odd)], options: { axes, ...options } };
    const last = axes?.at(-1) ?? -1;
    const size = shape.at(last);
    const half = shape.with(last, size && (size >> 1) + 1);
    return { call, inputs: [input(random, dtype, half, odd)], options: { axes, size, ...options } };
  };
  if (suite === 'paged' || suite === 'large') {
    for (const grid of suite === 'paged' ? PAGED_GRIDS : LARGE_GRIDS) yield make(narrow, grid);
    if (suite === 'paged') for (const grid of PAGED_GRIDS) yield make(wide, grid);
    return;
  }
  for (const grid of [
    ...FEW_GRIDS,
    ...(suite !== 'gpu' || call === 'fft' ? COMPLEX_GRIDS : []),
    ...(suite === 'gpu' ? [] : MORE_GRIDS),
  ]) {
    yield make(narrow, grid);
    yield make(wide, grid);
  }
  for (const norm of ['ortho', 'forward']) yield make(narrow, [[12, 60]], { norm });
  for (const dtype of ['float32', 'int16', 'bool']) yield make(dtype, [[12]]);
  // The lines that hold none of these must stay finite.
  for (const length of [12, 17]) yield make(narrow, [[9, length], [1]], {}, [NaN, Infinity, -Infinity, -0]);
  for (const shape of [[0], [0, 12], [3, 0]]) yield make(narrow, [shape, [-1]]);
  if (call === 'irfft') {
    for (const size of [undefined, 12, 17]) {
      for (const given of [7, 20]) yield { call, inputs: [input(random, narrow, [12, given])], options: { size } };
    }
  }
  if (call === 'fft' && suite === 'cpu') yield make(narrow, [[2 ** 22]]);
}

function* convolutions(suite: Suite): Generator<Case> {
  const random = new Random(11);
  const make = (dtype: string, shape: number[], taps: number[], options, odd: number[] = [], list = false): Case => {
    const kernel = input(random, dtype, taps, [0]);
    return { call: 'convolve', inputs: [input(random, dtype, shape, odd), kernel], options, list };
  };
  const ODD = [NaN, Infinity, -Infinity, Infinity, -0];
  if (suite === 'paged') {
    yield make('float32', [32, 32], [6, 7], { edge: 'wrap', method: 'fft' }, ODD);
    yield make('float64', [32, 32], [6, 7], { edge: 'wrap', method: 'fft' }, ODD);
    yield make('float32', [400], [600], { method: 'fft' }, [Infinity]);
    return;
  }
  const EDGES = [undefined, 'clamp', 'wrap', 'mirror', 2];
  for (const edge of EDGES) {
    for (const method of ['direct', 'fft']) yield make('float32', [12, 10], [5, 7], { edge, method }, ODD);
    yield make('float32', [30], [4], { edge }, ODD, true);
  }
  yield make('float32', [12, 10], [2, 3], {}, ODD);
  for (const method of ['direct', 'fft']) yield make('float64', [12, 10], [5, 7], { edge: 'wrap', method }, ODD);
  yield make('float32', [12, 10], [5, 7], { edge: NaN, method: 'fft' });
  yield make('int32', [12, 10], [5, 7], { edge: 'mirror' });
  yield make('uint8', [9, 9], [3, 3], { edge: 'wrap' }, [], true);
  yield make('complex64', [30], [3], { edge: 2 });
  yield make('float32', [0, 4], [3, 3], {});
  yield make('float32', [1440], [601], { edge: 'wrap' }, [NaN]);
  if (suite === 'gpu') return;
  yield* convolutions('paged');
  for (let round = 0; round < (suite === 'long' ? 300 : 60); round++) {
    const dtype = random.pick(['float32', 'float32', 'float64', 'complex64', 'int32', 'int16']);
    const rank = random.integer(1, 4);
    const shape = random.integers(rank, 1, [70, 20, 9, 5][rank - 1]);
    // A kernel may be longer than the array.
    const taps = random.integers(rank, 1, [90, 9, 5, 3][rank - 1]);
    const method = dtype.startsWith('int') ? 'auto' : random.pick(['direct', 'fft']);
    const odd = dtype.startsWith('float') && random.oneIn(3) ? ODD.slice(random.integer(0, 3)) : [];
    yield make(dtype, shape, taps, { edge: random.pick(EDGES), method }, odd, dtype !== 'complex64' && random.oneIn(2));
  }
}

function* frequencies(call: string): Generator<Case> {
  for (const n of [0, 1, 2, 7, 8, 1031]) {
    for (const spacing of [1, 0.1, -3]) yield { call, inputs: [], options: {}, numbers: [n, spacing] };
  }
}

export const CALLS = ['fft', 'ifft', 'rfft', 'irfft', 'convolve', 'fftFreq', 'rfftFreq'];

export function casesOf(call: string, suite: Suite): Case[] {
  if (call.endsWith('Freq')) return [...frequencies(call)];
  return [...(call === 'convolve' ? convolutions(suite) : transforms(call, suite))];
}
