// Remez's exchange in fixed point, for polynomials whose error is too small for doubles to see.
import { fromNumber, over, times, toNumber, UNIT } from './fixed-point.ts';
import { type Problem, peaks } from './minimax.ts';

export interface LongProblem extends Pick<Problem, 'weight' | 'from' | 'to' | 'terms'> {
  /** The power series of what to approximate. */
  series: readonly bigint[];
}

const GRID = 500;

const evaluate = (coefficients: readonly bigint[], x: bigint): bigint =>
  coefficients.reduceRight((sum, c) => times(sum, x) + c, 0n);

/** Gauss-Jordan elimination of an augmented matrix. There are bits enough to do without pivoting. */
function solve(rows: bigint[][]): bigint[] {
  for (let column = 0; column < rows.length; column++) {
    const pivot = rows[column].map((value, _, row) => over(value, row[column]));
    rows = rows.map((row, r) => (r === column ? pivot : row.map((value, c) => value - times(row[column], pivot[c]))));
  }
  return rows.map((row) => row[rows.length]);
}

/** Coefficients from the constant term up, rounded to float64, and their worst error in units of 2^-53. */
export function longMinimax({ series, weight, from, to, terms }: LongProblem): {
  coefficients: number[];
  error: number;
} {
  const grid = Array.from({ length: GRID }, (_, i) => {
    const x = from + ((to - from) * (i + 0.5)) / GRID;
    return { x: fromNumber(x), f: evaluate(series, fromNumber(x)), weight: weight(x) };
  });
  const errorsOf = (coefficients: bigint[]): number[] =>
    grid.map(({ x, f, weight }) => toNumber(evaluate(coefficients, x) - f) * weight);
  let nodes = Array.from({ length: terms + 1 }, (_, i) => Math.floor((GRID * (i + 0.7)) / (terms + 1)));
  let best: bigint[] = [];
  for (let round = 0; round < 8; round++) {
    const rows = nodes.map((node, i) => {
      const { x, f, weight } = grid[node];
      const powers = [UNIT];
      while (powers.length < terms) powers.push(times(powers[powers.length - 1], x));
      return [...powers, fromNumber((-1) ** i / weight), f];
    });
    best = solve(rows).slice(0, terms);
    nodes = peaks(errorsOf(best), terms + 1);
  }
  const coefficients = best.map(toNumber);
  return { coefficients, error: Math.max(...errorsOf(coefficients.map(fromNumber)).map(Math.abs)) * 2 ** 53 };
}
