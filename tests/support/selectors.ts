// Selectors of every kind, each with the positions that it names.
import { gslice, slice, Valarray } from '../../src/index.ts';
import { evaluate, iota, positionsOf } from './model.ts';
import { Random } from './random.ts';

export const sliced = (start, size, stride) => ({
  selector: slice(start, size, stride),
  positions: positionsOf(start, [size], [stride]),
});

export const gsliced = (start, sizes, strides) => ({
  selector: gslice(start, sizes, strides),
  positions: positionsOf(start, sizes, strides),
});

export const listed = (positions) => ({ selector: positions, positions });

export const indexed = (positions, dtype = 'int32') => ({ selector: Valarray.from(positions, dtype), positions });

export const flagged = (flags) => ({ selector: flags, positions: iota(flags.length).filter((index) => flags[index]) });

export const masked = (flags) => ({ ...flagged(flags), selector: Valarray.from(flags, 'bool') });

/** One selector of each kind for an array of at least 12 elements. None names an element twice. */
export function selectorsFor(size: number) {
  const random = new Random(size);
  const flags = iota(size).map(() => random.oneIn(3));
  const scattered = iota(size)
    .filter((index) => !flags[index])
    .map((index) => (index * 7919) % size);
  const third = Math.floor(size / 3);
  return {
    slice: sliced(1, third, 3),
    gslice: gsliced(2, [2, third >> 1], [third + 1, 2]),
    'list of indices': listed(scattered),
    'array of indices': indexed(scattered),
    'list of booleans': flagged(flags),
    mask: masked(flags),
    'short mask': masked(flags.slice(0, size - third)),
  };
}

export const gathered = (values, positions) => positions.map((position) => values[position]);

/** `values` after writing `source` at `positions`, one by one. With no operator it assigns. */
export function written(values, positions, source, operator?, dtype?) {
  const result = [...values];
  for (const [index, position] of positions.entries()) {
    const value = Array.isArray(source) ? source[index] : source;
    result[position] = operator ? evaluate(operator, dtype, result[position], value) : value;
  }
  return result;
}
