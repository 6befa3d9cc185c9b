// The primitives that float64 operators are written in, beside the 32-bit ones of ../math/builder.ts. Every target
// follows IEEE 754 to the bit in the order written, so a recipe gives the same result on each of them.
import type { DType } from '../dtype.ts';
import type { Builder, Value } from '../math/builder.ts';

/** A number stands for a float64 constant, and a bigint for a constant with those 64 bits. */
export type DoubleOperand = Value | number | bigint;

/**
 * What each primitive reads and what it gives. `d` is 64 bits, and `w` is a mask of 64 ones or zeros. The other letters
 * are the 32-bit kinds: float, signed, unsigned and mask.
 */
export const DOUBLE_PRIMITIVES = {
  dadd: 'dd',
  dsub: 'dd',
  dmul: 'dd',
  ddiv: 'dd',
  dsqrt: 'dd',
  dfloor: 'dd',
  dceil: 'dd',
  dtrunc: 'dd',
  /** NaN wins, and -0 is below +0. */
  dmin: 'dd',
  dmax: 'dd',
  deq: 'dw',
  dlt: 'dw',
  dle: 'dw',
  /** Operations on the bits. They serve masks too. */
  and64: 'dd',
  or64: 'dd',
  xor64: 'dd',
  not64: 'dd',
  /** `select64(mask, ifSet, ifClear)`, where the mask comes from comparisons. */
  select64: 'dd',
  /** The bits as integers that wrap. `lt64` reads them as signed. */
  add64: 'dd',
  sub64: 'dd',
  eq64: 'dw',
  lt64: 'dw',
  /** The count of a shift is a bigint in 1…63. */
  shl64: 'dd',
  shr64: 'dd',
  sar64: 'dd',
  promote: 'fd',
  demote: 'df',
  dfromSigned: 'id',
  dfromUnsigned: 'ud',
  /** These two truncate and saturate, and make NaN 0. */
  dtoSigned: 'di',
  dtoUnsigned: 'du',
  /** The halves of the bits, and `joinWords(high, low)`. */
  highWord: 'du',
  lowWord: 'du',
  joinWords: 'ud',
  /** The whole product of two unsigned words. */
  mulWords: 'ud',
  narrowMask: 'wm',
  widenMask: 'mw',
} as const;

export type DoublePrimitive = keyof typeof DOUBLE_PRIMITIVES;

/** What a code generator implements besides its 32-bit `Target`, whose `rare` must then serve 64-bit values too. */
export interface DoubleTarget {
  /** The same 64 bits in every lane. */
  constant64(bits: bigint): Value;
  emit64(primitive: DoublePrimitive, args: readonly Value[]): Value;
}

/** The mask of `rare` is a 32-bit one. The operands of a primitive that reads 32-bit lanes are never constants. */
export type DoubleBuilder = Builder & DoubleTarget & Record<DoublePrimitive, (...args: DoubleOperand[]) => Value>;

/** An operator of which the last operand or the result is float64. */
export type DoubleRecipe = (m: DoubleBuilder, args: readonly Value[], operand: DType, result: DType) => Value;

const double = new Float64Array(1);
const word = new BigUint64Array(double.buffer);

export function bitsOfDouble(value: number): bigint {
  double[0] = value;
  return word[0];
}

export function doubleOf(bits: bigint): number {
  word[0] = bits;
  return double[0];
}

export function createDoubleBuilder(narrow: Builder, target: DoubleTarget): DoubleBuilder {
  const builder = {
    ...narrow,
    constant64: (bits) => target.constant64(BigInt.asUintN(64, bits)),
    emit64: (primitive, args) => target.emit64(primitive, args),
  } as DoubleBuilder;
  const toValue = (arg: DoubleOperand): Value =>
    typeof arg === 'object' ? arg : builder.constant64(typeof arg === 'number' ? bitsOfDouble(arg) : arg);
  for (const primitive of Object.keys(DOUBLE_PRIMITIVES) as DoublePrimitive[])
    builder[primitive] = (...args) => target.emit64(primitive, args.map(toValue));
  return builder;
}
