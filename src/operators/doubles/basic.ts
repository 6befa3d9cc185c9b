// The float64 operators whose results IEEE 754 or C defines exactly: arithmetic, rounding, comparisons and conversions.
import { DTYPES } from '../dtype.ts';
import { toBool } from '../math/bits.ts';
import type { Value } from '../math/builder.ts';
import { isBounded, isNan, isZero, magnitude, negated, withSignOf } from './bits.ts';
import type { DoubleBuilder, DoublePrimitive, DoubleRecipe } from './builder.ts';

/** Adding ½ itself would carry the float just below ½ up to 1. */
const JUST_BELOW_HALF = 0.5 - 2 ** -54;

const primitive =
  (name: DoublePrimitive): DoubleRecipe =>
  (m, args) =>
    m[name](...args);

/** Narrows a mask before it is inverted, so that a choice can swap its sides instead. */
const predicate =
  (test: (m: DoubleBuilder, a: Value, b: Value) => Value, holds = true): DoubleRecipe =>
  (m, [a, b]) => {
    const mask = m.narrowMask(test(m, a, b));
    return toBool(m, holds ? mask : m.not(mask));
  };

const cast: DoubleRecipe = (m, [a], from, to) => {
  if (from === to) return a;
  if (from === 'float32') return m.promote(a);
  if (from !== 'float64') return from === 'uint32' ? m.dfromUnsigned(a) : m.dfromSigned(a);
  if (to === 'float32') return m.demote(a);
  if (to === 'bool') return predicate(isZero, false)(m, [a], from, to);
  if (to === 'uint32') return m.dtoUnsigned(a);
  const { min, max, bits } = DTYPES[to];
  return bits === 32 ? m.dtoSigned(a) : m.max(m.min(m.dtoSigned(a), max), min);
};

export const BASIC = {
  add: primitive('dadd'),
  sub: primitive('dsub'),
  mul: primitive('dmul'),
  div: primitive('ddiv'),
  sqrt: primitive('dsqrt'),
  floor: primitive('dfloor'),
  ceil: primitive('dceil'),
  trunc: primitive('dtrunc'),
  minimum: primitive('dmin'),
  maximum: primitive('dmax'),
  pos: (_, [a]) => a,
  neg: (m, [a]) => negated(m, a),
  abs: (m, [a]) => magnitude(m, a),
  sign: (m, [a]) => m.select64(m.dlt(0, magnitude(m, a)), withSignOf(m, a, 1), a),
  round: (m, [a]) => m.dtrunc(m.dadd(a, withSignOf(m, a, JUST_BELOW_HALF))),
  eq: predicate((m, a, b) => m.deq(a, b)),
  ne: predicate((m, a, b) => m.deq(a, b), false),
  lt: predicate((m, a, b) => m.dlt(a, b)),
  le: predicate((m, a, b) => m.dle(a, b)),
  gt: predicate((m, a, b) => m.dlt(b, a)),
  ge: predicate((m, a, b) => m.dle(b, a)),
  and: predicate((m, a, b) => m.or64(isZero(m, a), isZero(m, b)), false),
  or: predicate((m, a, b) => isZero(m, m.or64(a, b)), false),
  not: predicate(isZero),
  isNaN: predicate(isNan),
  isFinite: predicate(isBounded),
  where: (m, [condition, a, b]) => m.select64(m.widenMask(m.eq(condition, 0)), b, a),
  cast,
} satisfies Record<string, DoubleRecipe>;
