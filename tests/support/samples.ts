// The values and sizes at which arithmetic and tiling go wrong.
import { Valarray } from '../../src/index.ts';
import { isFloat, limitsOf, TYPED_ARRAYS, toType } from './model.ts';
import { Random } from './random.ts';

/** Each side of a vector, of the usual workgroups, and of the tiles that a workgroup covers. */
export const RAGGED_SIZES = [0, 1, 2, ...[4, 32, 64, 256, 1024, 2048, 8192].flatMap((n) => [n - 1, n, n + 1])];
export const PAST_A_MILLION = 2 ** 20 + 3;

const FLOAT_EDGES = [0, -0, 1, -1, 0.5, -2.5, 3, 5.7, -0.3, 33, 165, 15, 1e10, -1e-10, NaN, Infinity, -Infinity];

export function edgeValues(dtype): number[] {
  if (dtype === 'bool') return [0, 1];
  if (isFloat(dtype)) return FLOAT_EDGES.map((value) => toType(value, dtype));
  const [least, greatest] = limitsOf(dtype);
  const edges = [0, 1, 2, 3, 7, 31, 32, 33, -1, -3, -33, least, least + 1, greatest, greatest - 1, 821892087];
  return [...new Set(edges.map((value) => toType(value, dtype)))];
}

/** Integers over the whole type; floats that are small whole numbers, so that their sums are exact in any order. */
export function sampleValues(dtype, size: number, seed = 1): number[] {
  const [least, greatest] = dtype === 'bool' ? [0, 1] : isFloat(dtype) ? [-9, 9] : limitsOf(dtype);
  return new Random(seed).integers(size, least, greatest);
}

/** A model's value as the library takes and gives it. */
export const element = (value: number, dtype) => (dtype === 'bool' ? value !== 0 : value);

/** `pattern` over and over, as a typed array. */
export function repeated(pattern: ArrayLike<number>, size: number, dtype) {
  const data = new TYPED_ARRAYS[dtype](size);
  data.set(Array.from(pattern).slice(0, size));
  for (let filled = pattern.length; filled < size; filled *= 2) data.copyWithin(filled, 0, filled);
  return data;
}

export const arrayOf = (values: ArrayLike<number>, dtype) => Valarray.from(TYPED_ARRAYS[dtype].from(values), dtype);

/** An array whose data is on the backend in use, and needs no more work. */
export async function resident(values: ArrayLike<number>, dtype = 'float32') {
  const array = arrayOf(values, dtype);
  await array.ready();
  return array;
}
