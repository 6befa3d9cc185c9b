// The float64 arithmetic that several functions share.
import type { Value } from '../math/builder.ts';
import { head } from './bits.ts';
import type { DoubleBuilder, DoubleOperand } from './builder.ts';

/** A sum with this has no bits after the point. */
const ROUNDER = 1.5 * 2 ** 52;

/** The whole number nearest to a float below 2^51: as a float, and in the low bits of an integer. */
export function nearest(m: DoubleBuilder, x: Value): [whole: Value, lowBits: Value] {
  const lowBits = m.dadd(x, ROUNDER);
  return [m.dsub(lowBits, ROUNDER), lowBits];
}

/** The leading 26 bits and the other 27. A product of the first with either is exact. */
export function halves(m: DoubleBuilder, x: Value): [Value, Value] {
  const high = head(m, x, 26);
  return [high, m.dsub(x, high)];
}

/** `a + b` rounded, and exactly what the rounding lost. `a` is zero, or its last place is no smaller than `b`'s. */
export function longSum(m: DoubleBuilder, a: DoubleOperand, b: Value): [sum: Value, lost: Value] {
  const sum = m.dadd(a, b);
  return [sum, m.dadd(m.dsub(a, sum), b)];
}

/** `c[0] + c[1] x + c[2] x² + …` */
export const polynomial = (m: DoubleBuilder, x: Value, coefficients: readonly DoubleOperand[]): DoubleOperand =>
  coefficients.reduceRight((sum, c) => m.dadd(m.dmul(sum, x), c));

/** `x P(x)` */
export const higherTerms = (m: DoubleBuilder, x: Value, coefficients: readonly DoubleOperand[]): Value =>
  m.dmul(x, polynomial(m, x, coefficients));
