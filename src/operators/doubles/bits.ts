// The fields of a float64, and the small steps on them that many recipes share. On a GPU these cost far less than
// arithmetic does.
import type { Value } from '../math/builder.ts';
import { bitsOfDouble, type DoubleBuilder, type DoubleOperand } from './builder.ts';

export const SIGN = 1n << 63n;
export const FRACTION = (1n << 52n) - 1n;
export const MIN_NORMAL = 2 ** -1022;

/** What multiplies a normal float by 2^power when added to its bits. */
export const powerStep = (power: number): bigint => BigInt(power) << 52n;

/** The high word of a constant. */
export const wordOf = (value: number): number => Number(bitsOfDouble(value) >> 32n);

/** The bits of |x|. As integers they are in the same order as the floats, with NaN on top. */
export const magnitude = (m: DoubleBuilder, x: Value): Value => m.and64(x, ~SIGN);
export const signBit = (m: DoubleBuilder, x: Value): Value => m.and64(x, SIGN);
export const negated = (m: DoubleBuilder, x: Value): Value => m.xor64(x, SIGN);
export const isNan = (m: DoubleBuilder, x: Value): Value => m.lt64(Infinity, magnitude(m, x));
export const isBounded = (m: DoubleBuilder, x: Value): Value => m.lt64(magnitude(m, x), Infinity);
export const isZero = (m: DoubleBuilder, x: Value): Value => m.eq64(magnitude(m, x), 0);

/** `size`, which must not be negative, with the sign of x. */
export const withSignOf = (m: DoubleBuilder, x: Value, size: DoubleOperand): Value => m.or64(size, signBit(m, x));

/** Changes the sign of x where the mask is set. */
export const negatedWhere = (m: DoubleBuilder, mask: Value, x: Value): Value => m.xor64(x, m.select64(mask, SIGN, 0));

/** A 32-bit mask of where |x| is NaN or at least `limit`, whose low word must be zero. */
export const reaches = (m: DoubleBuilder, x: Value, limit: number): Value =>
  m.lt(wordOf(limit) - 1, m.and(m.highWord(x), 0x7fffffff));

/** The leading bits of x. */
export const head = (m: DoubleBuilder, x: Value, bits: number): Value => m.and64(x, -1n << BigInt(53 - bits));

/** The 53 bits of a normal float as a whole number. */
export const digitsOf = (m: DoubleBuilder, x: Value): Value => m.or64(m.and64(x, FRACTION), FRACTION + 1n);

/** The bits of a subnormal as if exponents went on below zero, so that it has its leading one. */
export const normalized = (m: DoubleBuilder, size: Value): Value => m.sub64(m.dmul(size, 2 ** 54), powerStep(54));
