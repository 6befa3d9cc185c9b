// The logarithms, from x = 2^k (1 + f) with a whole k and a small f, and ln(1 + f) = 2 atanh s with s = f / (2 + f).
import { outside } from '../math/bits.ts';
import type { Value } from '../math/builder.ts';
import { FRACTION, isZero, MIN_NORMAL, normalized, withSignOf, wordOf } from './bits.ts';
import type { DoubleBuilder } from './builder.ts';
import { ATANH, LN2_PARTS, LOG2_E_PARTS, LOG10_2_PARTS, LOG10_E_PARTS } from './constants.ts';
import { halves, higherTerms } from './steps.ts';

/** Divides a positive float by 2^k when subtracted from its bits. */
const stepOf = (m: DoubleBuilder, bits: Value): Value => m.and64(m.sub64(bits, Math.SQRT1_2), ~FRACTION);
const powerOf = (m: DoubleBuilder, step: Value): Value => m.dfromSigned(m.sar(m.highWord(step), 20));

/** k and f. They are finite whatever x is, and k has the sign of the logarithm for zero and infinity too. */
export function splitLogarithm(m: DoubleBuilder, x: Value): [k: Value, f: Value] {
  const bits = m.rare(m.lt(m.highWord(x), wordOf(MIN_NORMAL)), () => normalized(m, x), x);
  const step = stepOf(m, bits);
  return [powerOf(m, step), m.dsub(m.sub64(bits, step), 1)];
}

/** `f - ln(1 + f)`, by way of 2s = f - s f, so that the error of the quotient counts for little. */
function shortfall(m: DoubleBuilder, f: Value): Value {
  const s = m.ddiv(f, m.dadd(f, 2));
  return m.dmul(s, m.dsub(f, higherTerms(m, m.dmul(s, s), ATANH)));
}

const naturalLog = (m: DoubleBuilder, k: Value, f: Value): Value =>
  m.dadd(m.dmul(k, LN2_PARTS[0]), m.dsub(f, m.dsub(shortfall(m, f), m.dmul(k, LN2_PARTS[1]))));

/** `ln(1 + f)` times a constant in two parts: an exact product, and the rest. */
function convertedLog(m: DoubleBuilder, f: Value, [high, low]: readonly number[]): [Value, Value] {
  const [fHigh, fLow] = halves(m, f);
  return [m.dmul(fHigh, high), m.dadd(m.dmul(fHigh, low), m.dmul(m.dsub(fLow, shortfall(m, f)), high + low))];
}

/** The logarithm of x, given its value for a finite and positive x. */
function inDomain(m: DoubleBuilder, x: Value, result: Value): Value {
  const special = (): Value =>
    m.select64(isZero(m, x), -Infinity, m.select64(m.lt64(x, 0), NaN, m.select64(m.lt64(x, Infinity), result, x)));
  return m.rare(outside(m, m.highWord(x), wordOf(MIN_NORMAL), wordOf(Infinity)), special, result);
}

export const log = (m: DoubleBuilder, x: Value): Value => inDomain(m, x, naturalLog(m, ...splitLogarithm(m, x)));

export function log2(m: DoubleBuilder, x: Value): Value {
  const [k, f] = splitLogarithm(m, x);
  return inDomain(m, x, m.dadd(k, m.dadd(...convertedLog(m, f, LOG2_E_PARTS))));
}

export function log10(m: DoubleBuilder, x: Value): Value {
  const [k, f] = splitLogarithm(m, x);
  const [high, low] = convertedLog(m, f, LOG10_E_PARTS);
  const rest = m.dadd(high, m.dadd(low, m.dmul(k, LOG10_2_PARTS[1])));
  return inDomain(m, x, m.dadd(m.dmul(k, LOG10_2_PARTS[0]), rest));
}

/** Takes only k from the rounded 1 + x, and f from x itself. */
export function log1p(m: DoubleBuilder, x: Value): Value {
  const sum = m.dadd(x, 1);
  const step = stepOf(m, sum);
  const unit = m.select64(m.dlt(x, 2 ** 60), m.sub64(1, step), 0);
  const f = m.dadd(m.sub64(x, step), m.dsub(unit, 1));
  // The sign is there already, except on a zero.
  return inDomain(m, sum, withSignOf(m, x, naturalLog(m, powerOf(m, step), f)));
}
