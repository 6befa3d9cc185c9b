// Turns the primitives of a recipe into WGSL. Each value remembers its WGSL type, so casts appear only where it changes.
import { floatOf, PRIMITIVES, type Primitive, type Target } from '../operators/math/builder.ts';

/** Float, signed, unsigned, mask, or the two words of a double. */
export type Kind = 'f' | 'i' | 'u' | 'm' | 'd';

export interface Word {
  readonly text: string;
  readonly kind: Kind;
  /** Set for a constant. */
  readonly bits?: number;
}

/** An infix operator, or the name of a function. */
const SPELLINGS: Record<Exclude<Primitive, 'select'>, string> = {
  fadd: '+',
  fsub: '-',
  fmul: '*',
  fdiv: '/',
  fsqrt: 'sqrt',
  ffloor: 'floor',
  fceil: 'ceil',
  fnearest: 'round',
  fmin: 'min',
  fmax: 'max',
  feq: '==',
  flt: '<',
  fle: '<=',
  toSigned: 'i32',
  toUnsigned: 'u32',
  fromSigned: 'f32',
  fromUnsigned: 'f32',
  add: '+',
  sub: '-',
  mul: '*',
  udiv: '/',
  abs: 'abs',
  min: 'min',
  max: 'max',
  umin: 'min',
  umax: 'max',
  eq: '==',
  lt: '<',
  ult: '<',
  and: '&',
  or: '|',
  xor: '^',
  not: '~',
  shl: '<<',
  shr: '>>',
  sar: '>>',
};

/** The value as an expression of the given kind. Only a mask is ever read as a mask, or changes its width. */
export function read({ text, kind, bits }: Word, as: Kind): string {
  if (bits !== undefined && as === 'i') return `i32(${bits | 0})`;
  if (bits !== undefined && as === 'f') return `f32(${floatOf(bits).toPrecision(9)})`;
  if (kind === as) return text;
  if (as === 'd') return `vec2u(${read({ text, kind }, 'u')})`;
  if (kind === 'd') return read({ text: `${text}.y`, kind: 'u' }, as);
  if (as === 'm') return `(${read({ text, kind }, 'u')} != 0)`;
  if (kind === 'm') return read({ text: `select(0u, 0xffffffffu, ${text})`, kind: 'u' }, as);
  return `bitcast<${as}32>(${text})`;
}

function expression(primitive: Primitive, args: readonly Word[]): Word {
  const [a, b, c] = args;
  if (primitive === 'select') {
    const kind = b.kind === 'm' && c.kind === 'm' ? 'm' : 'u';
    return { text: `select(${read(c, kind)}, ${read(b, kind)}, ${read(a, 'm')})`, kind };
  }
  if (primitive === 'and' && a.kind === 'm' && b.kind !== 'm') {
    return { text: `select(0u, ${read(b, 'u')}, ${a.text})`, kind: 'u' };
  }
  // SwiftShader shifts lane by lane, and any other compiler turns this back into a shift.
  if (primitive === 'shl' && b.bits !== undefined) return { text: `(${read(a, 'u')} * ${2 ** b.bits}u)`, kind: 'u' };
  const onMasks = args.every((arg) => arg.kind === 'm') && ['and', 'or', 'not'].includes(primitive);
  const [reads, kind] = (onMasks ? 'mm' : PRIMITIVES[primitive]) as Iterable<Kind>;
  const spelling = onMasks && primitive === 'not' ? '!' : SPELLINGS[primitive];
  const texts = args.map((arg, place) => read(arg, place === 1 && primitive === 'sar' ? 'u' : reads));
  const infix = b && !/\w/.test(spelling);
  return { text: infix ? `(${texts.join(` ${spelling} `)})` : `${spelling}(${texts.join(', ')})`, kind };
}

/** The module's variable in which a target that leaves out rare paths notes that one was needed. */
export const NEEDS_RARE_PATH = 'op_needs_rare_path';

export class WgslTarget implements Target {
  readonly exact = false;
  readonly lines: string[] = [];
  /** By their expressions, the values in scope. */
  #known = new Map<string, Word>();
  #indent = '  ';
  hasRarePath = false;
  readonly #commonOnly: boolean;

  constructor(commonOnly = false) {
    this.#commonOnly = commonOnly;
  }

  constant(bits: number): Word {
    return { text: `${bits > 255 ? `0x${bits.toString(16)}` : bits}u`, kind: 'u', bits };
  }

  emit(primitive: Primitive, args: readonly Word[]): Word {
    return this.define(expression(primitive, args));
  }

  define({ text, kind }: Word): Word {
    let value = this.#known.get(text);
    if (!value) {
      value = { text: `t${this.lines.length}`, kind };
      this.#known.set(text, value);
      this.#write(`let ${value.text} = ${text};`);
    }
    return value;
  }

  rare(mask: Word, slow: () => object, common: Word): Word {
    this.hasRarePath = true;
    if (this.#commonOnly) {
      this.#write(`${NEEDS_RARE_PATH} |= ${read(mask, 'm')};`);
      return common;
    }
    const result: Word = { text: `t${this.lines.length}`, kind: common.kind === 'd' ? 'd' : 'u' };
    const [known, indent] = [this.#known, this.#indent];
    this.#write(`var ${result.text} = ${read(common, result.kind)};`);
    this.#write(`if (${read(mask, 'm')}) {`);
    this.#known = new Map(known);
    this.#indent += '  ';
    this.#write(`${result.text} = ${read(slow() as Word, result.kind)};`);
    this.#known = known;
    this.#indent = indent;
    this.#write('}');
    return result;
  }

  #write(line: string): void {
    this.lines.push(this.#indent + line);
  }
}
