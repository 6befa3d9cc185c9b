// exp and the hyperbolic functions, from x = k ln 2 + r with a whole k and a small r.
import type { Value } from '../math/builder.ts';
import { isNan, magnitude, powerStep, reaches, withSignOf } from './bits.ts';
import type { DoubleBuilder, DoubleOperand } from './builder.ts';
import { EXP, LN2_PARTS } from './constants.ts';
import { nearest, polynomial } from './steps.ts';

/** Below this |x|, e^x is a normal float. */
export const EXP_NORMAL = 708;
/** Past this |x|, e^x is zero or infinite. */
export const EXP_LIMIT = 750;
/** Past this x, e^-x is too small to change 1. */
const NEGLIGIBLE = 40;

interface Reduced {
  /** Multiplies a normal float by 2^k when added to its bits. */
  readonly step: Value;
  /** r is `exact - excess`, and the excess is below 2^-33. */
  readonly exact: Value;
  readonly excess: Value;
}

/** `x` may be only the head of the `whole` exponent. */
export function reduce(m: DoubleBuilder, x: Value, whole = x): Reduced {
  const [k, lowBits] = nearest(m, m.dmul(whole, Math.LOG2E));
  return { step: m.shl64(lowBits, 52n), exact: m.dsub(x, m.dmul(k, LN2_PARTS[0])), excess: m.dmul(k, LN2_PARTS[1]) };
}

/** `e^r - 1 - exact` */
export function bendOf(m: DoubleBuilder, { exact, excess }: Reduced): Value {
  const r = m.dsub(exact, excess);
  return m.dsub(m.dmul(m.dmul(r, r), polynomial(m, r, EXP)), excess);
}

/** `digits · 2^k · factor`, where 2^k may be out of range. The product overflows and underflows as IEEE 754 says. */
export function scaled(m: DoubleBuilder, digits: Value, step: Value, factor = 1): Value {
  const shrinks = m.lt64(step, 0);
  const partial = m.add64(m.add64(digits, step), m.select64(shrinks, powerStep(600), powerStep(-600)));
  return m.dmul(partial, m.select64(shrinks, factor * 2 ** -600, factor * 2 ** 600));
}

/** Replaces a result with its limit where x is too large for the reduction. */
function orLimit(m: DoubleBuilder, x: Value, result: Value): Value {
  const limit = m.select64(isNan(m, x), x, m.select64(m.lt64(x, 0), 0, Infinity));
  return m.select64(m.lt64(EXP_LIMIT, magnitude(m, x)), limit, result);
}

export function exp(m: DoubleBuilder, x: Value): Value {
  const reduced = reduce(m, x);
  const digits = m.dadd(m.dadd(reduced.exact, bendOf(m, reduced)), 1);
  const far = (): Value => orLimit(m, x, scaled(m, digits, reduced.step));
  return m.rare(reaches(m, x, EXP_NORMAL), far, m.add64(digits, reduced.step));
}

/** `e^r - unit`, which is `(e^x - 1) / 2^k` for a unit of 2^-k. The sums that cancel are exact. */
const growthOf = (m: DoubleBuilder, reduced: Reduced, unit: DoubleOperand): Value =>
  m.dadd(m.dadd(m.dsub(1, unit), reduced.exact), bendOf(m, reduced));

export function expm1(m: DoubleBuilder, x: Value): Value {
  const reduced = reduce(m, x);
  const digits = growthOf(m, reduced, m.select64(m.dlt(x, NEGLIGIBLE), m.sub64(1, reduced.step), 0));
  const far = (): Value => m.select64(m.dlt(x, 0), -1, orLimit(m, x, scaled(m, digits, reduced.step)));
  // The sign is there already, except on a zero.
  return m.rare(reaches(m, x, EXP_NORMAL), far, withSignOf(m, x, m.add64(digits, reduced.step)));
}

/** By the addition theorems, in units of 2^(k - 1). The even and odd terms of e^r are cosh r and sinh r. */
function hyperbolic(m: DoubleBuilder, x: Value, isSine: boolean): Value {
  const size = magnitude(m, x);
  const { step, exact, excess } = reduce(m, size);
  const r = m.dsub(exact, excess);
  const square = m.dmul(r, r);
  const [even, odd] = [0, 1].map((parity) => {
    const coefficients = EXP.filter((_, power) => power % 2 === parity);
    return m.dmul(square, polynomial(m, square, coefficients));
  });
  const mirrored = m.select64(m.dlt(size, NEGLIGIBLE), m.sub64(m.sub64(1, step), step), 0);
  const [sinhK, coshK] = [m.dsub(1, mirrored), m.dadd(1, mirrored)];
  const [same, other] = isSine ? [sinhK, coshK] : [coshK, sinhK];
  const small = m.dadd(m.dmul(same, even), m.dmul(other, m.dsub(m.dmul(r, odd), excess)));
  const digits = m.dadd(same, m.dadd(m.dmul(other, exact), small));
  const far = (): Value => orLimit(m, size, scaled(m, digits, step, 0.5));
  return m.rare(reaches(m, x, EXP_NORMAL), far, m.dmul(digits, m.add64(0.5, step)));
}

export const sinh = (m: DoubleBuilder, x: Value): Value => withSignOf(m, x, hyperbolic(m, x, true));
export const cosh = (m: DoubleBuilder, x: Value): Value => hyperbolic(m, x, false);

/** `g / (g + 2)` with g = e^2|x| - 1, in units of 2^k. */
export function tanh(m: DoubleBuilder, x: Value): Value {
  const size = magnitude(m, x);
  const twice = m.dadd(size, size);
  const reduced = reduce(m, m.select64(m.dlt(NEGLIGIBLE, twice), NEGLIGIBLE, twice));
  const growth = growthOf(m, reduced, m.sub64(1, reduced.step));
  return withSignOf(m, x, m.ddiv(growth, m.dadd(growth, m.sub64(2, reduced.step))));
}
