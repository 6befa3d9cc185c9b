// Turns a program's steps into WGSL statements for one vector, `v`, of a dispatch. Every value is a `vec4u` of the
// words that storage holds. Only the steps that the sink needs are written.
import type { IndexInstruction, Ref } from '../graph/kernel.ts';
import { ALIGNED, type Alignment, NEXT, ONE_ROW, PREVIOUS } from './alignment.ts';
import { emitOperator } from './operators.ts';
import type { Program, Step } from './program.ts';

export const LANE_NAMES = ['x', 'y', 'z', 'w'];
export const eachLane = (text: (lane: string) => string): string => `vec4u(${LANE_NAMES.map(text).join(', ')})`;

export class Body {
  /** Statements that are the same for every vector. */
  readonly before: string[] = [];
  readonly lines: string[] = [];
  readonly helpers = new Map<string, string>();
  /** The inputs that are bound as words, because their lanes are read one by one. The others are bound as vectors. */
  readonly wordInputs = new Set<number>();
  readonly program: Program;
  readonly #alignment: Alignment;
  readonly #names = new Map<string, string>();
  readonly #values: string[] = [];

  constructor(program: Program, alignment: Alignment) {
    this.program = program;
    this.#alignment = alignment || ALIGNED;
    for (const step of program.code) {
      if (step.kind === 'load' && ![ALIGNED, NEXT, PREVIOUS].includes(this.#alignment[step.at])) {
        this.wordInputs.add(step.input);
      }
    }
    const { sink } = program;
    if (sink.kind === 'gather') this.wordInputs.add(sink.input);
  }

  /** The name of a step's value. */
  value(ref: Ref): string {
    this.#values[ref] ??= this.#compute(this.program.code[ref], ref);
    return this.#values[ref];
  }

  /** One element of an input. */
  word(input: number, at: string): string {
    return this.wordInputs.has(input) ? `in${input}[${at}]` : `in${input}[${at} >> 2][${at} & 3]`;
  }

  /** Names an expression, once. */
  #let(text: string, lines = this.lines): string {
    let name = this.#names.get(text);
    if (!name) {
      name = `t${this.#names.size}`;
      this.#names.set(text, name);
      lines.push(`let ${name} = ${text};`);
    }
    return name;
  }

  #param(place: number): string {
    return this.#let(`params.values[${place >> 2}].${LANE_NAMES[place & 3]}`, this.before);
  }

  #compute(step: Step, ref: Ref): string {
    switch (step.kind) {
      case 'param':
        return this.#let(`vec4u(${this.#param(step.param)})`, this.before);
      case 'uniform':
        return this.#let(`vec4u(${this.word(step.input, '0')})`, this.before);
      case 'load':
        return this.#load(step.input, step.at);
      case 'gathered': {
        const at = `${step.slot} * p.slot + v`;
        return this.program.sink.kind === 'gather' ? this.#let(`out[${at}]`) : this.#vector(step.input, at);
      }
      case 'current': {
        const at = this.#let(`${this.value(step.at)} - p.start`);
        return this.#let(eachLane((lane) => `out[${at}.${lane}]`));
      }
      case 'operator': {
        const { code, fastMath } = this.program;
        const args = step.args.map((arg) => this.value(arg));
        const types = step.args.map((arg) => code[arg].dtype);
        return this.#let(emitOperator(step.name, args, types, step.dtype, fastMath, this.helpers));
      }
      case 'callback':
        throw new TypeError('A callback has no shader.');
      default:
        return this.#let(this.#positions(step, ref));
    }
  }

  #vector(input: number, at: string): string {
    if (!this.wordInputs.has(input)) return this.#let(`in${input}[${at}]`);
    return this.#lanes(input, this.#let(`(${at}) * 4 + LANE`));
  }

  #lanes(input: number, at: string): string {
    return this.#let(eachLane((lane) => this.word(input, `${at}.${lane}`)));
  }

  #load(input: number, at: Ref): string {
    const step = this.program.code[at];
    const letter = this.#alignment[at];
    if (letter === ALIGNED) return this.#vector(input, at ? `${this.#firstLane(at)} >> 2` : 'p.skip + v');
    if (step.kind !== 'rotate' || (letter !== NEXT && letter !== PREVIOUS)) return this.#lanes(input, this.value(at));
    // A stencil loads the vector itself anyway, and that holds three of the four neighbours.
    const own = this.#load(input, step.from);
    const edge = this.word(input, `${this.value(at)}.${letter === NEXT ? 'w' : 'x'}`);
    return this.#let(letter === NEXT ? `vec4u(${own}.yzw, ${edge})` : `vec4u(${edge}, ${own}.xyz)`);
  }

  /** The first of an aligned step's four positions. */
  #firstLane(ref: Ref): string {
    const step = this.program.code[ref] as IndexInstruction;
    return this.#let(step.kind === 'position' ? 'p.first + v * 4' : this.#map(step, this.#firstLane(step.from), 'u32'));
  }

  #positions(step: IndexInstruction, ref: Ref): string {
    const letter = this.#alignment[ref];
    if (step.kind === 'position' || letter === ALIGNED) return `${this.#firstLane(ref)} + LANE`;
    if (![ONE_ROW, NEXT, PREVIOUS].includes(letter)) return this.#map(step, this.value(step.from), 'vec4u');
    const from = this.#firstLane(step.from);
    if (step.kind !== 'strided') return this.#rotate(step as Rotation, from, 'vec4u', ' + LANE');
    return `${this.#map(step, from, 'u32')} + LANE * ${this.#param(step.param + 2 * step.rank)}`;
  }

  /** An index map, applied to one position or to four. */
  #map(step: Exclude<IndexInstruction, { kind: 'position' }>, from: string, type: string): string {
    if (step.kind === 'column') return `${from} % ${this.#param(step.param)}`;
    if (step.kind === 'rotate') return this.#rotate(step, from, type, '');
    const terms = [this.#param(step.param)];
    let rest = from;
    for (let dimension = step.rank - 1; dimension > 0; dimension--) {
      const size = this.#param(step.param + 1 + 2 * dimension);
      const outer = this.#let(`${rest} / ${size}`);
      terms.push(`(${rest} - ${outer} * ${size}) * ${this.#param(step.param + 2 + 2 * dimension)}`);
      rest = outer;
    }
    return [...terms, `${rest} * ${this.#param(step.param + 2)}`].join(' + ');
  }

  #rotate(step: Rotation, from: string, type: string, lanes: string): string {
    const row = this.#param(step.param + 1);
    const column = step.whole ? from : this.#let(`${from} % ${row}`);
    const moved = this.#let(`${column} + ${this.#param(step.param)}${lanes}`);
    const wrapped = `select(${moved}, ${moved} - ${row}, ${moved} >= ${type}(${row}))`;
    return step.whole ? wrapped : `${from} - ${column} + ${wrapped}`;
  }
}

type Rotation = Extract<IndexInstruction, { kind: 'rotate' }>;
