// sin, cos and tan.
import { MODERATE_ANGLE, type Reduced, reduceHuge, reduceModerate } from './angle.ts';
import { INFINITY, magnitude, NAN, ONE, odd, signBit } from './bits.ts';
import { type Builder, bitsOf, type Value } from './builder.ts';
import { COS, SIN } from './constants.ts';
import { quotient } from './divide.ts';
import { evenTerms, oddSeries, pinned } from './steps.ts';

const smallCos = (m: Builder, r: Value): Value => m.fadd(evenTerms(m, m.fmul(r, r), COS), 1);
const isEven = (m: Builder, steps: Value): Value => m.eq(m.and(steps, 1), 0);

function sineOf(m: Builder, [quarters, r]: Reduced): Value {
  const inHalfTurn = m.select(isEven(m, quarters), oddSeries(m, r, SIN), smallCos(m, r));
  return m.xor(inHalfTurn, signBit(m, m.shl(quarters, 30)));
}

const cosineOf = (m: Builder, [quarters, r]: Reduced): Value => sineOf(m, [m.add(quarters, 1), r]);

function tangentOf(m: Builder, [quarters, r]: Reduced): Value {
  const [sine, cosine] = [oddSeries(m, r, SIN), smallCos(m, r)];
  const even = isEven(m, quarters);
  const ratio = quotient(m, pinned(m, m.select(even, sine, cosine)), pinned(m, m.select(even, cosine, sine)));
  return m.xor(ratio, m.shl(quarters, 31));
}

/** The function at |x|. */
function periodic(m: Builder, x: Value, finish: typeof sineOf, moderate?: Value): Value {
  const size = magnitude(m, x);
  const huge = (): Value => m.select(m.lt(size, INFINITY), finish(m, reduceHuge(m, size)), NAN);
  return m.rare(m.lt(bitsOf(MODERATE_ANGLE), size), huge, moderate ?? finish(m, reduceModerate(m, size, 1)));
}

/** Half turns need only one polynomial. Near its peak that may round to just over 1. */
export function sin(m: Builder, x: Value): Value {
  const [halfTurns, r] = reduceModerate(m, magnitude(m, x), 2);
  const height = m.min(oddSeries(m, magnitude(m, r), SIN), ONE);
  return odd(m, x, periodic(m, x, sineOf, m.or(height, m.xor(signBit(m, r), m.shl(halfTurns, 31)))));
}

export const cos = (m: Builder, x: Value): Value => periodic(m, x, cosineOf);
export const tan = (m: Builder, x: Value): Value => odd(m, x, periodic(m, x, tangentOf));
