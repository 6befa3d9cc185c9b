// Small pieces of WGSL.
import { DTYPES, type DType, isFloat } from '../operators/dtype.ts';

export const LANE_NAMES = ['x', 'y', 'z', 'w'];

export const SIGN = '0x80000000u';

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export const block = (head: string, lines: readonly string[]): string[] => [
  `${head} {`.trimStart(),
  ...indent(lines),
  '}',
];

/** A loop that runs at least once. */
export const doWhile = (lines: readonly string[], step: string, stop: string): string[] =>
  block('loop', [...lines, `continuing { ${step}break if ${stop}; }`]);

export const identifiersIn = (text: string): string[] => text.match(/\b[a-z]\w*/gi) ?? [];

/** Wraps a word to the range of a narrow type. */
export function wrap(word: string, dtype: DType): string {
  const { kind, bits } = DTYPES[dtype];
  if (bits === 32) return word;
  if (kind === 'signed') return `u32(i32((${word}) << ${32 - bits}) >> ${32 - bits})`;
  return `((${word}) & ${2 ** bits - 1})`;
}

/** The WGSL type of an element as storage holds it. */
export const wordsType = (dtype: DType): string => (dtype === 'float64' ? 'vec2u' : 'u32');

/** An element of two words may hold a value of one, in its low word. */
export function resized(words: string, from: DType, to: DType): string {
  if (wordsType(from) === wordsType(to)) return words;
  return to === 'float64' ? `vec2u(${words}, 0)` : `${words}.x`;
}

/** How to add up, or multiply, the elements of one type. */
export interface Arithmetic {
  readonly type: string;
  /** Adds nothing, even to -0. */
  readonly zero: string;
  readonly one: string;
  fromWord(word: string): string;
  toWord(number: string): string;
  /** Neither has parentheses round it. */
  add(a: string, b: string): string;
  mul(a: string, b: string): string;
}

const INFIX: Pick<Arithmetic, 'add' | 'mul'> = { add: (a, b) => `${a} + ${b}`, mul: (a, b) => `${a} * ${b}` };

const FLOAT32: Arithmetic = {
  ...INFIX,
  type: 'f32',
  // It is a parameter, because a compiler may take a constant -0 for +0.
  zero: 'p.minusZero',
  one: 'f32(1)',
  fromWord: (word) => `bitcast<f32>(${word})`,
  toWord: (sum) => `bitcast<u32>(${sum})`,
};

const FLOAT64: Arithmetic = {
  type: 'vec2u',
  zero: `vec2u(0, ${SIGN})`,
  one: 'vec2u(0, 0x3ff00000)',
  fromWord: String,
  toWord: String,
  add: (a, b) => `f64_add(${a}, ${b})`,
  mul: (a, b) => `f64_mul(${a}, ${b})`,
};

/** Narrow integers wrap only when they become a word again. */
export function arithmeticOf(dtype: DType): Arithmetic {
  if (isFloat(dtype)) return dtype === 'float32' ? FLOAT32 : FLOAT64;
  return { ...INFIX, type: 'u32', zero: '0u', one: 'u32(1)', fromWord: String, toWord: (sum) => wrap(sum, dtype) };
}
