// Elements as keys: unsigned integers in the order wanted. Every NaN has the greatest key, and both zeros have the
// same one. Only integer operations touch an element, so a GPU that flushes subnormals still orders them. The element
// type is a parameter, so that one shader serves all that have 32 bits, and another serves float64.
import { DTYPES, type DType } from '../../../operators/dtype.ts';

export interface KeyFormat {
  /** For a `vec4u`: the words in a float or else 0, the key of zero, and the bits that turn the order round. */
  readonly words: readonly number[];
  /** The bytes of a key that can differ. */
  readonly bytes: number;
  /** The words in an element. */
  readonly width: number;
}

export function keyFormat(dtype: DType, descending = false): KeyFormat {
  const { kind, bits, min } = DTYPES[dtype];
  const words =
    kind === 'float' ? [bits / 32, 2 ** 31, descending ? 2 ** 31 : 0] : [0, -min, descending ? 2 ** bits - 1 : 0];
  return { words: [...words, 0], bytes: Math.ceil(bits / 8), width: Math.ceil(bits / 32) };
}

export const KEYS = `
const SIGN = 0x80000000u;
const INFINITY = 0x7f800000u;
const LAST_KEY = 0xffffffffu;

fn keyOf(word: u32, form: vec4u) -> u32 {
  let magnitude = word & ~SIGN;
  let number = select(SIGN + magnitude, SIGN - magnitude, (word ^ form.z) >= SIGN);
  return select((word + form.y) ^ form.z, select(number, LAST_KEY, magnitude > INFINITY), form.x != 0u);
}

fn wordOf(key: u32, form: vec4u) -> u32 {
  let number = select(key - SIGN, (SIGN - key) | SIGN, key < SIGN) ^ form.z;
  return select((key ^ form.z) - form.y, number, form.x != 0u);
}`;

/** Beside `KEYS`, the same for float64. */
export const WIDE_KEYS = `
const WIDE_SIGN = vec2u(0u, SIGN);

fn wideKeyOf(word: vec2u, form: vec4u) -> vec2u {
  let number = select(word | WIDE_SIGN, u64_sub(WIDE_SIGN, f64_abs(word)), (word.y ^ form.z) >= SIGN);
  return select(number, vec2u(LAST_KEY), f64_is_nan(word));
}

fn wideWordOf(key: vec2u, form: vec4u) -> vec2u {
  return select(key ^ WIDE_SIGN, u64_sub(WIDE_SIGN, key) | WIDE_SIGN, key.y < SIGN) ^ vec2u(0u, form.z);
}`;

/** What a shader of either width does with keys. They have the elements' own type, `Word`, and the format `p.form`. */
export const keysOf = (wide: boolean): string => `${KEYS}${wide ? WIDE_KEYS : ''}
fn toKey(word: Word) -> Word { return ${wide ? 'wideKeyOf' : 'keyOf'}(word, p.form[0]); }
fn fromKey(key: Word) -> Word { return ${wide ? 'wideWordOf' : 'wordOf'}(key, p.form[0]); }
fn isBelow(a: Word, b: Word) -> bool { return ${wide ? 'u64_lt(a, b)' : 'a < b'}; }
fn isSame(a: Word, b: Word) -> bool { return ${wide ? 'u64_eq(a, b)' : 'a == b'}; }
fn shiftedDown(key: Word, by: u32) -> Word { return ${wide ? 'u64_shr(key, by)' : 'key >> by'}; }
fn bitsFrom(key: Word, first: u32) -> u32 { return shiftedDown(key, first)${wide ? '.x' : ''}; }
fn withByte(key: Word, byte: u32) -> Word { return ${wide ? 'u64_shl(key, 8u) | vec2u(byte, 0u)' : '(key << 8u) | byte'}; }`;
