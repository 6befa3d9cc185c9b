// Takes whole quarter turns off an angle, and keeps the relative accuracy of what is left however little that is.
import type { Operand, Value } from '../math/builder.ts';
import { digitsOf, isBounded, magnitude, negatedWhere, reaches } from './bits.ts';
import type { DoubleBuilder } from './builder.ts';
import { HALF_PI_PARTS, QUARTER_PI_WORDS, TWO_OVER_PI } from './constants.ts';
import { longSum, nearest } from './steps.ts';

/** A count of quarter turns in the low two bits of an integer, and the angle that is left: `rest + tail`. */
export type Reduced = readonly [quarters: Value, rest: Value, tail: Value];

/** Below 2 to this power the count of quarter turns has 20 bits, so its products with the parts of π/2 are exact. */
const MODERATE_POWER = 20;
const WINDOW_WORDS = 6;
/** What is left of a huge angle is between 2^-62 and 1, so these two bits of its exponent are always 0 and 1. */
const SPARE_BITS = 61n;

function reduceModerate(m: DoubleBuilder, size: Value): Reduced {
  const [k, quarters] = nearest(m, m.dmul(size, 2 / Math.PI));
  const [first, second, third, fourth] = HALF_PI_PARTS.map((part) => m.dmul(k, -part));
  const [rest, lost] = longSum(m, m.dadd(m.dadd(size, first), second), third);
  return [quarters, rest, m.dadd(lost, fourth)];
}

/** The 192 bits of 2/π that matter for this exponent. Those before them give whole turns. */
function windowOfTwoOverPi(m: DoubleBuilder, size: Value): Value[] {
  const start = m.sub(m.shr(m.highWord(size), 20), 1023 + MODERATE_POWER);
  let words: readonly Operand[] = TWO_OVER_PI;
  for (const skipped of [16, 8, 4, 2, 1]) {
    const stays = m.eq(m.and(start, 32 * skipped), 0);
    words = words.slice(skipped).map((later, place) => m.select(stays, words[place], later));
  }
  const factor = m.shl(1, m.and(start, 31));
  const shifted = words.map((word) => m.mulWords(word as Value, factor));
  return shifted.slice(0, WINDOW_WORDS).map((word, place) => m.or(m.lowWord(word), m.highWord(shifted[place + 1])));
}

/** Words, the highest first, times a number of two words. The lowest word of the product is left out. */
function longProduct(m: DoubleBuilder, words: readonly Value[], high: Value, low: Value): Value[] {
  const lowHalf = (value: Value): Value => m.and64(value, 0xffffffffn);
  const product: Value[] = [];
  let carry = m.constant64(0n);
  for (let place = words.length - 1; place >= 0; place--) {
    const terms = [m.mulWords(words[place], high), ...(place ? [m.mulWords(words[place - 1], low)] : [])];
    const column = terms.reduce((sum, term) => m.add64(sum, lowHalf(term)), carry);
    product.unshift(m.lowWord(column));
    carry = terms.reduce((sum, term) => m.add64(sum, m.shr64(term, 32n)), m.shr64(column, 32n));
  }
  return [m.lowWord(carry), ...product];
}

/**
 * Payne and Hanek's method: the angle times 2/π in fixed point, with 2 bits before the point and 126 after. A rare path
 * gives one value, so the count of quarter turns travels in the spare bits of the angle that is left.
 */
function reduceHuge(m: DoubleBuilder, size: Value): Value {
  const digits = digitsOf(m, size);
  const [top, ...lower] = longProduct(m, windowOfTwoOverPi(m, size), m.highWord(digits), m.lowWord(digits)).slice(2, 6);
  const negative = m.sar(m.shl(top, 2), 31);
  const fraction = [m.and(m.xor(top, negative), 2 ** 30 - 1), ...lower.map((word) => m.xor(word, negative))];
  const [high, low] = QUARTER_PI_WORDS.map((word) => m.constant(word));
  const rest = longProduct(m, fraction, high, low)
    .slice(0, 4)
    .map((word, place) => m.dmul(m.dfromUnsigned(word), 2 ** (-29 - 32 * place)))
    .reduceRight((sum, term) => m.dadd(sum, term));
  const quarters = m.and(m.sub(m.shr(top, 30), negative), 3);
  const signed = negatedWhere(m, m.widenMask(m.lt(negative, 0)), m.and64(rest, ~(3n << SPARE_BITS)));
  return m.or64(signed, m.shl64(m.joinWords(quarters, quarters), SPARE_BITS));
}

/** For |x|. */
export function reduceAngle(m: DoubleBuilder, x: Value): Reduced {
  const size = magnitude(m, x);
  const [quarters, rest, tail] = reduceModerate(m, size);
  const isHuge = reaches(m, x, 2 ** MODERATE_POWER);
  const packed = m.rare(isHuge, () => reduceHuge(m, size), size);
  const unpacked = (): Value =>
    m.select64(isBounded(m, x), m.or64(m.and64(packed, ~(3n << SPARE_BITS)), 1n << SPARE_BITS), NaN);
  return [
    m.rare(isHuge, () => m.shr64(packed, SPARE_BITS), quarters),
    m.rare(isHuge, unpacked, rest),
    m.rare(isHuge, () => m.constant64(0n), tail),
  ];
}
