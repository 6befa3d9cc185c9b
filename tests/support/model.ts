// What each operation means for one element, written from the specification and sharing no code with the library.
// Integers go through BigInt, so nothing here depends on JavaScript's 32-bit operators.
export const FLOATS = ['float32', 'float64'];
export const INTEGERS = ['int32', 'uint32', 'int16', 'uint16', 'int8', 'uint8'];
export const NUMERIC = [...FLOATS, ...INTEGERS];
export const ALL_TYPES = [...NUMERIC, 'bool'];

export const TYPED_ARRAYS = {
  float32: Float32Array,
  float64: Float64Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
  bool: Uint8Array,
};

export const isFloat = (dtype) => FLOATS.includes(dtype);
export const isSigned = (dtype) => !dtype.startsWith('u');
const bitsOf = (dtype) => TYPED_ARRAYS[dtype].BYTES_PER_ELEMENT * 8;

/** The least and the greatest value of an integer type. */
export function limitsOf(dtype) {
  const count = 2 ** bitsOf(dtype);
  return isSigned(dtype) ? [-count / 2, count / 2 - 1] : [0, count - 1];
}

/** Rounds a float, or wraps an integer, to its type. */
export function toType(value, dtype) {
  if (dtype === 'bool') return Number(Number(value) !== 0);
  if (isFloat(dtype)) return dtype === 'float32' ? Math.fround(value) : value;
  return Number((isSigned(dtype) ? BigInt.asIntN : BigInt.asUintN)(bitsOf(dtype), BigInt(value)));
}

export function convert(value, from, to) {
  if (!isFloat(from) || !INTEGERS.includes(to)) return toType(value, to);
  const [least, greatest] = limitsOf(to);
  return Number.isNaN(value) ? 0 : toType(Math.trunc(Math.min(Math.max(value, least), greatest)), to);
}

const EITHER = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  bitAnd: (a, b) => a & b,
  bitOr: (a, b) => a | b,
  bitXor: (a, b) => a ^ b,
  pos: (a) => a,
  neg: (a) => -a,
  bitNot: (a) => ~a,
};

const ON_INTEGERS = {
  ...EITHER,
  div: (a, b) => (b === 0n ? 0n : a / b),
  mod: (a, b) => (b === 0n ? 0n : a % b),
  shl: (a, b) => a << BigInt.asUintN(5, b),
  shr: (a, b) => a >> BigInt.asUintN(5, b),
  abs: (a) => (a < 0n ? -a : a),
  minimum: (...both) => Math.min(...both.map(Number)),
  maximum: (...both) => Math.max(...both.map(Number)),
};

const ON_FLOATS = {
  ...EITHER,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  shl: (a, b) => a << b,
  shr: (a, b) => a >> b,
  minimum: Math.min,
  maximum: Math.max,
  // The two places where C and JavaScript disagree.
  pow: (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
  round: (a) => Math.sign(a) * Math.round(Math.abs(a)),
};

const PREDICATES = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  and: (a, b) => a !== 0 && b !== 0,
  or: (a, b) => a !== 0 || b !== 0,
  not: (a) => a === 0,
  isNaN: Number.isNaN,
  isFinite: Number.isFinite,
};

export const COMPOUND = ['add', 'sub', 'mul', 'div', 'mod', 'bitAnd', 'bitOr', 'bitXor', 'shl', 'shr'];
export const COMPARISONS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'and', 'or'];
export const UNARY_FUNCTIONS = 'acos asin atan cos cosh exp log log10 sin sinh sqrt tan tanh'.split(' ');

export const resultType = (name, dtype) => (name in PREDICATES ? 'bool' : dtype);

/** One element of `name(...operands)`. Bools are 0 and 1. */
export function evaluate(name, dtype, ...operands) {
  if (name in PREDICATES) return Number(PREDICATES[name](...operands));
  if (isFloat(dtype)) return toType((ON_FLOATS[name] ?? Math[name])(...operands), dtype);
  return toType(ON_INTEGERS[name](...operands.map(BigInt)), dtype);
}

export const tabulate = (size, element) => Array.from({ length: size }, (_, index) => element(index));
export const iota = (size) => tabulate(size, (index) => index);

/** `shift`, or `cshift` when `circular`. */
export function shifted(values, by, circular, rowLength = values.length) {
  return tabulate(values.length, (index) => {
    const column = index % rowLength;
    const from = circular ? (((column + (by % rowLength)) % rowLength) + rowLength) % rowLength : column + by;
    return from >= 0 && from < rowLength ? values[index - column + from] : 0;
  });
}

/** The positions that a gslice names, in order. */
export function positionsOf(start, sizes, strides) {
  if (sizes.length === 0) return [];
  return sizes.reduce(
    (starts, size, axis) => starts.flatMap((from) => tabulate(size, (step) => from + step * strides[axis])),
    [start],
  );
}
