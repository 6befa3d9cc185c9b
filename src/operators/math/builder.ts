// The four-lane primitives that every operator is written in, so that one recipe serves WGSL and WebAssembly SIMD.
// A value is four 32-bit lanes with no type of its own: each primitive says how it reads them.

/** Whatever a target uses to name four lanes. Recipes never look inside. */
export type Value = object;

/** A number stands for a constant: a float where the primitive reads floats, and an integer anywhere else. */
export type Operand = Value | number;

/** How each primitive reads its operands and what it gives: float, signed, unsigned, or a mask of all ones or zeros. */
export const PRIMITIVES = {
  fadd: 'ff',
  fsub: 'ff',
  fmul: 'ff',
  fdiv: 'ff',
  fsqrt: 'ff',
  ffloor: 'ff',
  fceil: 'ff',
  /** To the nearest whole number, ties to even. */
  fnearest: 'ff',
  /** On an exact target NaN wins, and -0 is below +0. */
  fmin: 'ff',
  fmax: 'ff',
  feq: 'fm',
  flt: 'fm',
  fle: 'fm',
  /** These two truncate. On an exact target they also saturate and make NaN 0; on others, they never trap. */
  toSigned: 'fi',
  toUnsigned: 'fu',
  fromSigned: 'if',
  fromUnsigned: 'uf',
  add: 'uu',
  sub: 'uu',
  mul: 'uu',
  /** Gives the dividend for a zero divisor, or anything else, but never traps. */
  udiv: 'uu',
  abs: 'ii',
  min: 'ii',
  max: 'ii',
  umin: 'uu',
  umax: 'uu',
  eq: 'um',
  lt: 'im',
  ult: 'um',
  and: 'uu',
  or: 'uu',
  xor: 'uu',
  not: 'uu',
  /** The count of a shift is in 0…31. It is mostly a constant, but may differ between lanes. */
  shl: 'uu',
  shr: 'uu',
  sar: 'ii',
  /** `select(mask, ifSet, ifClear)`, which never changes a bit. */
  select: 'uu',
} as const;

export type Primitive = keyof typeof PRIMITIVES;

export const isPrimitive = (name: string): name is Primitive => name in PRIMITIVES;

/** What a code generator implements. A value may be used any number of times, or never. */
export interface Target {
  /** Whether float primitives follow IEEE 754 to the bit, in the order written, with subnormals, infinities and NaN. */
  readonly exact: boolean;
  /** The same unsigned 32 bits in every lane. */
  constant(bits: number): Value;
  emit(primitive: Primitive, args: readonly Value[]): Value;
  /**
   * `select(mask, slow(), common)`, where the code that `slow` emits is skipped unless some lane's mask is set.
   * `slow` may use earlier values and call `rare` itself. The values that it makes are not used afterwards.
   */
  rare(mask: Value, slow: () => Value, common: Value): Value;
}

/** What a recipe is written with. */
export type Builder = Target & Record<Primitive, (...args: Operand[]) => Value>;

const float = new Float32Array(1);
const word = new Uint32Array(float.buffer);

export function bitsOf(value: number): number {
  float[0] = value;
  return word[0];
}

export function floatOf(bits: number): number {
  word[0] = bits;
  return float[0];
}

export function createBuilder(target: Target): Builder {
  const builder = {
    exact: target.exact,
    constant: (bits) => target.constant(bits >>> 0),
    emit: (primitive, args) => target.emit(primitive, args),
    rare: (mask, slow, common) => target.rare(mask, slow, common),
  } as Builder;
  for (const primitive of Object.keys(PRIMITIVES) as Primitive[]) {
    const readsFloats = PRIMITIVES[primitive][0] === 'f';
    const toValue = (arg: Operand): Value =>
      typeof arg === 'number' ? builder.constant(readsFloats ? bitsOf(arg) : arg) : arg;
    builder[primitive] = (...args) => target.emit(primitive, args.map(toValue));
  }
  return builder;
}
