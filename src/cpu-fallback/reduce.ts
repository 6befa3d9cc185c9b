// Reductions: each block is folded to one number, and those numbers are combined.
import { type DType, isFloat, type Words } from '../graph/dtype.ts';
import type { Reduction } from '../graph/kernel.ts';
import { fitTo } from '../graph/operators/operator.ts';
import { type Evaluator, viewOf } from './block.ts';

export type Fold = 'sum' | 'min' | 'max';

/** A block is padded to a multiple of this, and a float sum has this many running totals, each a double. */
export const FOLD_LANES = 8;

export const foldOf = (reduction: Reduction): Fold => reduction.slice(-3) as Fold;

function fold(kind: Fold, values: Words, count: number): number {
  let best = values[0];
  if (kind === 'min') for (let i = 1; i < count; i++) best = Math.min(best, values[i]);
  else if (kind === 'max') for (let i = 1; i < count; i++) best = Math.max(best, values[i]);
  else {
    const lane = (first: number): number => {
      let total = -0;
      for (let i = first; i < count; i += FOLD_LANES) total += values[i];
      return total;
    };
    return lane(0) + lane(2) + (lane(4) + lane(6)) + (lane(1) + lane(3) + (lane(5) + lane(7)));
  }
  return best;
}

/** Takes the blocks in order, and gives the result so far. */
type Combine = (folded: number, from: number) => number;

/** Adds neighbours in pairs, then pairs of pairs, and so on. */
function treeSum(): Combine {
  const pending: number[] = [];
  let blocks = 0;
  return (folded) => {
    let total = folded;
    for (let carry = blocks++; carry & 1; carry >>= 1) total += pending.pop() as number;
    pending.push(total);
    return pending.reduceRight((sum, part) => sum + part);
  };
}

function firstWinner(kind: Fold, values: Words): Combine {
  let best = 0;
  let place = 0;
  return (folded, from) => {
    const isNan = Number.isNaN(folded);
    if (from === 0 || (isNan ? !Number.isNaN(best) : kind === 'min' ? folded < best : folded > best)) {
      best = folded;
      place = from + (isNan ? values.findIndex(Number.isNaN) : values.indexOf(folded));
    }
    return place;
  };
}

function combiner(reduction: Reduction, dtype: DType, values: Words): Combine {
  const kind = foldOf(reduction);
  if (kind !== reduction) return firstWinner(kind, values);
  if (kind === 'sum' && isFloat(dtype)) return treeSum();
  const wrap = fitTo(dtype);
  let total = 0;
  return (folded, from) => {
    total = kind === 'sum' ? wrap(total + folded) : from ? Math[kind](total, folded) : folded;
    return total;
  };
}

export function reduceSink(reduction: Reduction, dtype: DType, evaluator: Evaluator, output: Words) {
  const kind = foldOf(reduction);
  const values = viewOf(evaluator.results[0], dtype);
  const combine = combiner(reduction, dtype, values);
  return (from: number, count: number): void => {
    let padded = count;
    while (padded % FOLD_LANES) values[padded++] = kind === 'sum' ? -0 : values[0];
    output[0] = combine(evaluator.fold?.(padded) ?? fold(kind, values, padded), from);
  };
}
