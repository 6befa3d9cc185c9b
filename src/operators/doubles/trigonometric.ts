// sin, cos and tan.
import type { Value } from '../math/builder.ts';
import { type Reduced, reduceAngle } from './angle.ts';
import { negated, negatedWhere, signBit } from './bits.ts';
import type { DoubleBuilder } from './builder.ts';
import { COS, COT, SIN } from './constants.ts';
import { higherTerms, longSum } from './steps.ts';

const isEven = (m: DoubleBuilder, quarters: Value): Value => m.eq64(m.and64(quarters, 1n), 0);

/** One polynomial serves the sine and the cosine of what is left, since choosing coefficients costs less than a second. */
function sineOf(m: DoubleBuilder, [quarters, r, tail]: Reduced): Value {
  const even = isEven(m, quarters);
  const square = m.dmul(r, r);
  const coefficients = SIN.map((c, power) => m.select64(even, c, COS[power]));
  const bend = m.dmul(m.select64(even, r, square), higherTerms(m, square, coefficients));
  const small = m.dadd(bend, m.select64(even, tail, negated(m, m.dmul(r, tail))));
  const [lead, lost] = longSum(m, m.select64(even, r, 1), m.select64(even, 0, m.dmul(square, -0.5)));
  return m.xor64(m.dadd(lead, m.dadd(lost, small)), signBit(m, m.shl64(quarters, 62n)));
}

export const sin = (m: DoubleBuilder, x: Value): Value => m.xor64(sineOf(m, reduceAngle(m, x)), signBit(m, x));

export function cos(m: DoubleBuilder, x: Value): Value {
  const [quarters, r, tail] = reduceAngle(m, x);
  return sineOf(m, [m.add64(quarters, 1n), r, tail]);
}

/** With r cot r = 1 + w, tan r is `r - r w / (1 + w)` and cot r is `1/r + w/r`. The second term is small in both. */
export function tan(m: DoubleBuilder, x: Value): Value {
  const [quarters, rest, restTail] = reduceAngle(m, x);
  const [r, tail] = longSum(m, rest, restTail);
  const even = isEven(m, quarters);
  const w = higherTerms(m, m.dmul(r, r), COT);
  const inverse = m.ddiv(1, m.select64(even, m.dadd(w, 1), r));
  const lead = m.select64(even, r, inverse);
  const small = m.dsub(m.select64(even, tail, w), m.dmul(lead, m.select64(even, w, tail)));
  return m.xor64(negatedWhere(m, m.not64(even), m.dadd(lead, m.dmul(inverse, small))), signBit(m, x));
}
