// The length of a vector, with no overflow or underflow in its squares.
import type { Value } from '../math/builder.ts';
import { magnitude } from './bits.ts';
import type { DoubleBuilder } from './builder.ts';

export function hypot(m: DoubleBuilder, a: Value, b: Value): Value {
  const sides = [magnitude(m, a), magnitude(m, b)];
  const long = m.or64(...sides.map((side) => m.dlt(2 ** 500, side)));
  const short = m.and64(...sides.map((side) => m.dlt(side, 2 ** -480)));
  const scale = (power: number): Value => m.select64(long, 2 ** -power, m.select64(short, 2 ** power, 1));
  const squares = sides.map((side) => m.dmul(side, scale(600))).map((side) => m.dmul(side, side));
  // As in C, an infinite side wins over NaN.
  const isInfinite = m.or64(...sides.map((side) => m.eq64(side, Infinity)));
  return m.select64(isInfinite, Infinity, m.dmul(m.dsqrt(m.dadd(...squares)), scale(-600)));
}
