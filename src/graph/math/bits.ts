// The fields of a float32, and the small steps that many recipes share. WGSL may do anything with a NaN, an infinity
// or a subnormal that it sees as a float, so these look at the bits.
import type { Builder, Operand, Value } from './builder.ts';

export const SIGN = 0x80000000;
export const FRACTION = 0x007fffff;
export const MIN_NORMAL = 0x00800000;
export const ONE = 0x3f800000;
export const INFINITY = 0x7f800000;
export const NAN = 0x7fc00000;

/** The bits of |x|. As integers they are in the same order as the floats, with NaN on top. */
export const magnitude = (m: Builder, x: Value): Value => m.and(x, ~SIGN);
export const signBit = (m: Builder, x: Value): Value => m.and(x, SIGN);
export const isNan = (m: Builder, x: Value): Value => m.lt(INFINITY, magnitude(m, x));
export const toBool = (m: Builder, mask: Value): Value => m.and(mask, 1);

/** `c[0] + c[1] x + c[2] x² + …` */
export function polynomial(m: Builder, x: Value, coefficients: readonly number[]): Operand {
  return (coefficients as readonly Operand[]).reduceRight((sum, c) => m.fadd(m.fmul(sum, x), c));
}
