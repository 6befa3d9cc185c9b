// The floored remainder of floats. It is exact, but for one rounding where a negative remainder gains a period.
import type { Value } from '../math/builder.ts';
import { digitsOf, FRACTION, isBounded, isZero, MIN_NORMAL, magnitude, withSignOf } from './bits.ts';
import type { DoubleBuilder } from './builder.ts';
import { halves } from './steps.ts';

/** Below this, a quotient's products with the halves of the period are exact, and so are the differences. */
const MODERATE_QUOTIENT = 2 ** 25;

/** The low 64 bits of a product of integers. */
function lowProduct(m: DoubleBuilder, a: Value, b: Value): Value {
  const low = m.mulWords(m.lowWord(a), m.lowWord(b));
  const crossed = m.add(m.mul(m.highWord(a), m.lowWord(b)), m.mul(m.lowWord(a), m.highWord(b)));
  return m.joinWords(m.add(m.highWord(low), crossed), m.lowWord(low));
}

/** The high 64 bits, too small by less than 3. */
const highProduct = (m: DoubleBuilder, a: Value, b: Value): Value =>
  [m.mulWords(m.highWord(a), m.lowWord(b)), m.mulWords(m.lowWord(a), m.highWord(b))].reduce(
    (sum, crossed) => m.add64(sum, m.shr64(crossed, 32n)),
    m.mulWords(m.highWord(a), m.highWord(b)),
  );

/** `2^115 / modulus`, too small by less than 3: a float quotient, and a step on its exact remainder. */
function reciprocalOf(m: DoubleBuilder, modulus: Value): Value {
  const quotient = m.ddiv(2, m.or64(m.and64(modulus, FRACTION), 1));
  // The quotient is in (1, 2], and this is one less than 2^52 times it.
  const estimate = m.add64(m.sub64(quotient, 1), FRACTION);
  const remainder = m.sub64(0, lowProduct(m, estimate, modulus));
  const correction = m.mulWords(...[remainder, estimate].map((each) => m.lowWord(m.shr64(each, 22n))));
  return m.add64(m.shl64(estimate, 10n), m.shr64(correction, 51n));
}

/** `digits · 2^power` modulo a number of 53 bits, for a power below 33 · 64, by repeated squaring. */
function shiftedModulo(m: DoubleBuilder, digits: Value, power: Value, modulus: Value): Value {
  const reciprocal = reciprocalOf(m, modulus);
  // Barrett's method, for a below 2^54 and b below 2^55. The quotient may be one short, so a modulus may be left over.
  const product = (a: Value, b: Value): Value => {
    const quotient = m.shr64(highProduct(m, highProduct(m, m.shl64(a, 9n), m.shl64(b, 8n)), reciprocal), 4n);
    return m.sub64(lowProduct(m, a, b), lowProduct(m, quotient, modulus));
  };
  const [start, startsHigh] = [m.and(m.shr(power, 6), 31), m.shr(power, 11)];
  let factor = m.joinWords(startsHigh, m.shl(m.xor(startsHigh, 1), start));
  for (const bit of [32, 16, 8, 4, 2, 1]) {
    const stays = m.widenMask(m.eq(m.and(power, bit), 0));
    factor = product(factor, m.select64(stays, factor, m.shl64(factor, 1n)));
  }
  const rest = product(factor, digits);
  return m.select64(m.lt64(rest, modulus), rest, m.sub64(rest, modulus));
}

/** Counts in units of the last place of the period, after making that a normal float. */
function anyRemainder(m: DoubleBuilder, size: Value, length: Value): Value {
  const exponentOf = (x: Value): Value => m.shr(m.highWord(x), 20);
  const isTiny = m.dlt(length, MIN_NORMAL);
  const period = m.dmul(length, m.select64(isTiny, 2 ** 52, 1));
  const gap = m.add(m.sub(m.max(exponentOf(size), 1), exponentOf(period)), m.select(m.narrowMask(isTiny), 52, 0));
  const digits = m.select64(m.dlt(size, MIN_NORMAL), size, digitsOf(m, size));
  // Read as a float, an integer below 2^53 is that many times 2^-1074.
  const share = m.dmul(shiftedModulo(m, digits, gap, digitsOf(m, period)), m.select64(isTiny, 2 ** 970, 2 ** 1022));
  return m.select64(m.and64(isBounded(m, size), m.dlt(0, length)), m.dmul(share, m.and64(period, Infinity)), NaN);
}

export function flooredRemainder(m: DoubleBuilder, a: Value, period: Value): Value {
  const [size, length] = [magnitude(m, a), magnitude(m, period)];
  const quotient = m.dfloor(m.ddiv(size, length));
  const near = halves(m, length).reduce((left, part) => m.dsub(left, m.dmul(quotient, part)), size);
  // The division may have rounded up to a whole number.
  const moderate = m.dadd(near, m.select64(m.dlt(near, 0), length, 0));
  const isFar = m.narrowMask(m.dle(MODERATE_QUOTIENT, quotient));
  const rest = m.rare(isFar, () => anyRemainder(m, size, length), moderate);
  const complement = m.dsub(length, rest);
  const below = m.select64(m.deq(complement, length), m.sub64(length, 1n), complement);
  const signsDiffer = m.lt64(m.xor64(a, period), 0);
  return withSignOf(m, period, m.select64(m.and64(signsDiffer, m.not64(isZero(m, rest))), below, rest));
}
