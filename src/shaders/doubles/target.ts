// Turns the 64-bit primitives of a recipe into WGSL. A mask of either width is a `bool`.
import type { DoublePrimitive, DoubleTarget } from '../../operators/doubles/builder.ts';
import { DOUBLE_PRIMITIVES } from '../../operators/doubles/builder.ts';
import { type Kind, read, WgslTarget, type Word } from '../wgsl-target.ts';

type Spelling = string | ((...args: string[]) => string);

const SIGN = 'vec2u(0, 0x80000000)';

/** The name of a function of library.ts, or how to write the expression. */
const SPELLINGS: Record<Exclude<DoublePrimitive, 'select64'>, Spelling> = {
  dadd: 'f64_add',
  dsub: 'f64_sub',
  dmul: 'f64_mul',
  ddiv: 'f64_div',
  dsqrt: 'f64_sqrt',
  dfloor: 'f64_floor',
  dceil: 'f64_ceil',
  dtrunc: 'f64_trunc',
  dmin: 'f64_min',
  dmax: 'f64_max',
  deq: 'f64_eq',
  dlt: 'f64_lt',
  dle: 'f64_le',
  and64: (a, b) => `(${a} & ${b})`,
  or64: (a, b) => `(${a} | ${b})`,
  xor64: (a, b) => `(${a} ^ ${b})`,
  not64: (a) => `~${a}`,
  add64: 'u64_add',
  sub64: 'u64_sub',
  eq64: 'u64_eq',
  lt64: (a, b) => `u64_lt(${a} ^ ${SIGN}, ${b} ^ ${SIGN})`,
  shl64: (a, by) => `u64_shl(${a}, ${by}.x)`,
  shr64: (a, by) => `u64_shr(${a}, ${by}.x)`,
  sar64: (a, by) => `u64_sar(${a}, ${by}.x)`,
  promote: 'f64_from_f32',
  demote: 'f64_to_f32',
  dfromSigned: 'f64_from_i32',
  dfromUnsigned: 'f64_from_u32',
  dtoSigned: 'f64_to_i32',
  dtoUnsigned: 'f64_to_u32',
  highWord: (a) => `${a}.y`,
  lowWord: (a) => `${a}.x`,
  joinWords: (high, low) => `vec2u(${low}, ${high})`,
  mulWords: 'u64_product',
  narrowMask: (mask) => mask,
  widenMask: (mask) => mask,
};

const ON_MASKS: Partial<Record<DoublePrimitive, Spelling>> = {
  and64: SPELLINGS.and64,
  or64: SPELLINGS.or64,
  xor64: (a, b) => `(${a} != ${b})`,
  not64: (a) => `!${a}`,
};

/** The library takes and gives 32-bit numbers as words, so that no device can flush a float. */
const KINDS: Record<string, Kind> = { d: 'd', w: 'm', m: 'm', f: 'u', i: 'u', u: 'u' };

function expression(primitive: DoublePrimitive, args: readonly Word[]): Word {
  if (primitive === 'select64') {
    const [mask, ifSet, ifClear] = args;
    const kind = ifSet.kind === 'm' && ifClear.kind === 'm' ? 'm' : 'd';
    return { text: `select(${read(ifClear, kind)}, ${read(ifSet, kind)}, ${read(mask, 'm')})`, kind };
  }
  const onMasks = args.every(({ kind }) => kind === 'm') && ON_MASKS[primitive];
  const [reads, kind] = [...(onMasks ? 'mm' : DOUBLE_PRIMITIVES[primitive])].map((letter) => KINDS[letter]);
  const spelling = onMasks || SPELLINGS[primitive];
  const texts = args.map((arg) => read(arg, reads));
  return { text: typeof spelling === 'string' ? `${spelling}(${texts.join(', ')})` : spelling(...texts), kind };
}

export class DoubleWgslTarget extends WgslTarget implements DoubleTarget {
  constant64(bits: bigint): Word {
    return { text: `vec2u(0x${(bits & 0xffffffffn).toString(16)}, 0x${(bits >> 32n).toString(16)})`, kind: 'd' };
  }

  emit64(primitive: DoublePrimitive, args: readonly Word[]): Word {
    return this.define(expression(primitive, args));
  }
}
