// The fields of a float64, and the small steps on them that many recipes share. On a GPU these cost far less than
// arithmetic does.
import type { Value } from '../math/builder.ts';
import type { DoubleBuilder, DoubleOperand } from './builder.ts';

export const SIGN = 1n << 63n;

/** The bits of |x|. As integers they are in the same order as the floats, with NaN on top. */
export const magnitude = (m: DoubleBuilder, x: Value): Value => m.and64(x, ~SIGN);
export const signBit = (m: DoubleBuilder, x: Value): Value => m.and64(x, SIGN);
export const negated = (m: DoubleBuilder, x: Value): Value => m.xor64(x, SIGN);
export const isNan = (m: DoubleBuilder, x: Value): Value => m.lt64(Infinity, magnitude(m, x));
export const isBounded = (m: DoubleBuilder, x: Value): Value => m.lt64(magnitude(m, x), Infinity);
export const isZero = (m: DoubleBuilder, x: Value): Value => m.eq64(magnitude(m, x), 0);

/** `size`, which must not be negative, with the sign of x. */
export const withSignOf = (m: DoubleBuilder, x: Value, size: DoubleOperand): Value => m.or64(size, signBit(m, x));
