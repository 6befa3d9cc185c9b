// One loop for each primitive. They look alike, but a shared loop that called a function for each element would see
// every function and every array type, and run several times slower.

import type { Words } from '../../operators/dtype.ts';
import type { Primitive } from '../../operators/math/builder.ts';

export type Loop = (n: number, out: Words, a: Words, b: Words, c: Words) => void;

// biome-ignore format: a table reads best with one entry to a line
export const LOOPS: Record<Primitive, Loop> = {
  fadd(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] + b[i]; },
  fsub(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] - b[i]; },
  fmul(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] * b[i]; },
  fdiv(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] / b[i]; },
  fsqrt(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i]); },
  ffloor(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.floor(a[i]); },
  fceil(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.ceil(a[i]); },
  // Adding 1.5 * 2^52 makes the hardware round to even, and the product brings back the sign of a zero.
  fnearest(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]) < 2 ** 23 ? a[i] + 3 * 2 ** 51 - 3 * 2 ** 51 || a[i] * 0 : a[i]; },
  fmin(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]); },
  fmax(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]); },
  feq(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = -(a[i] === b[i]) | 0; },
  flt(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = -(a[i] < b[i]) | 0; },
  fle(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = -(a[i] <= b[i]) | 0; },
  toSigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.min(Math.max(a[i], -(2 ** 31)), 2 ** 31 - 1); },
  toUnsigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.min(Math.max(a[i], 0), 2 ** 32 - 1); },
  fromSigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[i]; },
  fromUnsigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[i] >>> 0; },
  add(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] + b[i]; },
  sub(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] - b[i]; },
  mul(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = Math.imul(a[i], b[i]); },
  udiv(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = (a[i] >>> 0) / (b[i] >>> 0); },
  abs(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]); },
  min(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]); },
  max(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]); },
  umin(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] >>> 0 < b[i] >>> 0 ? a[i] : b[i]; },
  umax(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] >>> 0 < b[i] >>> 0 ? b[i] : a[i]; },
  eq(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = -(a[i] === b[i]) | 0; },
  lt(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = -(a[i] < b[i]) | 0; },
  ult(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = -(a[i] >>> 0 < b[i] >>> 0) | 0; },
  and(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] & b[i]; },
  or(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] | b[i]; },
  xor(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] ^ b[i]; },
  not(n, out, a) { for (let i = 0; i < n; i++) out[i] = ~a[i]; },
  shl(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] << b[i]; },
  shr(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] >>> b[i]; },
  sar(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] >> b[i]; },
  select(n, out, a, b, c) { for (let i = 0; i < n; i++) out[i] = (a[i] & b[i]) | (~a[i] & c[i]); },
};
