// x^y = e^(y ln x). The exponent reaches 750, so it needs some 63 bits, and each step carries a head and a tail. That
// also makes results such as 10^22 and x^1 exact.
import { outside } from '../math/bits.ts';
import type { Value } from '../math/builder.ts';
import { head, isNan, isZero, MIN_NORMAL, magnitude, reaches, signBit, wordOf } from './bits.ts';
import type { DoubleBuilder } from './builder.ts';
import { LN2_PARTS, LONG_ATANH, TWO_THIRDS_PARTS } from './constants.ts';
import { bendOf, EXP_LIMIT, EXP_NORMAL, reduce, scaled } from './exponential.ts';
import { splitLogarithm } from './logarithm.ts';
import { halves, higherTerms, longSum } from './steps.ts';

/** A head of 26 bits and a tail. The series' first two terms are exact for the first 13 bits of s. */
function longLog(m: DoubleBuilder, size: Value): [Value, Value] {
  const [k, f] = splitLogarithm(m, size);
  const s = m.ddiv(f, m.dadd(f, 2));
  const square = m.dmul(s, s);
  const sHigh = head(m, s, 13);
  const linear = m.dadd(sHigh, sHigh);
  const cube = m.dmul(m.dmul(sHigh, sHigh), sHigh);
  const remainder = halves(m, f).reduce((rest, part) => m.dsub(rest, m.dmul(sHigh, part)), m.dsub(f, linear));
  // 1 - s is 2 / (2 + f), which saves a second division.
  const linearTail = m.dmul(remainder, m.dsub(1, s));
  const cubicTail = m.dmul(linearTail, m.dmul(m.dadd(square, m.dmul(sHigh, m.dadd(s, sHigh))), 1 / 3));
  const small = [
    m.dmul(k, LN2_PARTS[1]),
    m.dmul(cube, TWO_THIRDS_PARTS[1]),
    cubicTail,
    m.dmul(m.dmul(s, square), higherTerms(m, square, LONG_ATANH)),
    linearTail,
  ].reduce((sum, term) => m.dadd(sum, term));
  const whole = m.dmul(k, LN2_PARTS[0]);
  const addRest = (first: Value): Value =>
    [linear, m.dmul(cube, TWO_THIRDS_PARTS[0]), small].reduce((sum, term) => m.dadd(sum, term), first);
  const high = head(m, addRest(whole), 26);
  return [high, addRest(m.dsub(whole, high))];
}

export function pow(m: DoubleBuilder, x: Value, y: Value): Value {
  const size = magnitude(m, x);
  const [logHigh, logLow] = longLog(m, size);
  const [yHigh, yLow] = halves(m, y);
  const high = m.dmul(yHigh, logHigh);
  const low = m.dadd(m.dmul(yLow, logHigh), m.dmul(y, logLow));
  const exponent = m.dadd(high, low);
  const { step, exact, excess } = reduce(m, high, exponent);
  const [linear, lost] = longSum(m, 1, exact);
  const digits = m.dadd(linear, m.dadd(lost, bendOf(m, { step, exact, excess: m.dsub(excess, low) })));

  const anyPow = (): Value => {
    const isWhole = (value: Value): Value => m.eq64(m.dtrunc(value), value);
    const zeroOrInfinite = m.or64(isZero(m, x), m.eq64(size, Infinity));
    const extreme = m.or64(zeroOrInfinite, m.lt64(EXP_LIMIT, magnitude(m, exponent)));
    const limit = m.select64(m.lt64(m.xor64(logHigh, y), 0), 0, Infinity);
    const result = m.select64(m.eq64(size, 1), 1, m.select64(extreme, limit, scaled(m, digits, step)));
    const isOdd = m.and64(isWhole(y), m.not64(isWhole(m.dmul(y, 0.5))));
    const complex = m.and64(m.lt64(x, 0), m.not64(m.or64(zeroOrInfinite, isWhole(y))));
    const invalid = m.or64(complex, m.or64(isNan(m, x), isNan(m, y)));
    const signed = m.or64(result, m.select64(isOdd, signBit(m, x), 0));
    return m.select64(m.or64(isZero(m, y), m.eq64(x, 1)), 1, m.select64(invalid, NaN, signed));
  };
  const unusualBase = outside(m, m.highWord(x), wordOf(MIN_NORMAL), wordOf(Infinity));
  const unusual = m.or(unusualBase, reaches(m, exponent, EXP_NORMAL));
  // A square equals the product, also where that is close to a tie.
  const isSquare = m.eq64(y, 2);
  const common = m.select64(isSquare, m.dmul(x, x), m.add64(digits, step));
  return m.rare(m.and(unusual, m.not(m.narrowMask(isSquare))), anyPow, common);
}
