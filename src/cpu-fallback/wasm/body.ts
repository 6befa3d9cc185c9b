// Turns a program's steps into code. Each step is written out for several groups of four positions before the next, so
// a long chain of dependent steps still gives the processor independent work.
import type { Ref } from '../../backend/kernel.ts';
import { isPrimitive } from '../../operators/math/builder.ts';
import { doubles } from '../double-code.ts';
import { UNIT } from '../indices.ts';
import { arrayOf, type Program } from '../program.ts';
import { PER_LAUNCH, PER_POSITION, PER_ROW, PER_RUN, PER_TURN, type Step, usualSteps } from '../steps.ts';
import { type Access, type Grouped, gather, type Loop } from './access.ts';
import * as w from './encoder.ts';
import { type Code, get, int, set, simd, times } from './encoder.ts';
import { arrayEntry, constantAt, scalarBlockAt, slotAt } from './layout.ts';
import { ALL_TRUE, ANY_TRUE, LOAD_SPLAT, OPCODES } from './opcodes.ts';
import { LANE_NUMBERS, primitive, type Vectors } from './operations.ts';
import type { Rows } from './rows.ts';
import type { Runs } from './runs.ts';

/** For the steps that have one value for all positions. */
const ONCE: Loop = { groups: 1, ragged: false };

const halvesOf = ({ wide }: Step): number => (wide ? 2 : 1);

export class Body {
  /** What the last slots hold. */
  readonly constants: Step[] = [];
  /** The steps that call back into JavaScript, with the number of positions for each. */
  readonly scalars: [Step, number][] = [];
  readonly oncePerLaunch: Code[] = [];
  readonly #rows: Rows;
  readonly #runs: Runs;
  readonly #access: Access;
  readonly #program: Program;
  /** By step and group, since looking a local up by name is slow. */
  readonly #homes: number[][][] = [];
  readonly #tested = new Set<Step>();
  /** The code outside the loops over vectors, by level. */
  readonly #outside: readonly Code[][];

  constructor(rows: Rows, runs: Runs, access: Access, program: Program) {
    this.#rows = rows;
    this.#runs = runs;
    this.#access = access;
    this.#program = program;
    this.#outside = [this.oncePerLaunch, access.oncePerRun, access.oncePerRow];
    for (const level of [PER_LAUNCH, PER_RUN, PER_ROW]) this.#outside[level].push(this.#stepsAt(level, ONCE));
  }

  #named(name: string, halves: number): number[] {
    return times(halves, (half) => this.#rows.locals.of(`${name} ${half}`));
  }

  /** Only the innermost loop's steps share locals, since the others' values must outlast it. */
  #localsOf(step: Step, group: number): number[] {
    this.#homes[step.id] ??= [];
    const homes = this.#homes[step.id];
    if (!homes[group]) {
      const innermost = step.level === (this.#rows.kernel.repeat ? PER_TURN : PER_POSITION);
      const name = innermost ? `register${step.register}` : `step${step.id}`;
      // A value that is the same for all positions has one local.
      homes[group] =
        step.level > PER_ROW
          ? this.#named(`${name} ${group}`, halvesOf(step))
          : times(halvesOf(step), () => this.#rows.locals.of(name));
    }
    return homes[group];
  }

  vectorsOf(step: Step): Grouped {
    return (group) => this.#localsOf(step, group).map(get);
  }

  /** A constant is read from a slot too. As a literal, the engine would build it again inside the loop. */
  #addressOf(step: Step): Code {
    const { op, n } = step;
    if (op === 'uniform') return this.#rows.argument(arrayEntry(n));
    return int(op === 'param' ? slotAt(n) : constantAt(this.#rows.kernel, this.constants.push(step) - 1));
  }

  #index({ n, level }: Step): Grouped {
    const [start, slope] = [level === PER_RUN ? this.#runs.start(n) : this.#runs.startInRow(n), this.#runs.slope(n)];
    if (level <= PER_ROW) return () => [w.splat(start)];
    const first = w.splat(w.add(start, w.mul(w.shiftRight(get(this.#access.offset), 2), slope)));
    return (group) => {
      const lanes = this.#rows.locals.of(`lanes${n} ${group}`);
      const numbers = w.vector(Int32Array.from([0, 1, 2, 3], (lane) => 4 * group + lane));
      this.#access.oncePerRun.push(set(lanes, simd(OPCODES.mul, numbers, w.splat(slope))));
      return [simd(OPCODES.add, first, get(lanes))];
    };
  }

  /**
   * Where an irregular index starts in this row's run, if it is a regular one that goes up by one plus terms that hold
   * for the whole run. That is how rows are taken by a list of their numbers.
   */
  #startOfNeighbours({ op, args, n }: Step): Code | undefined {
    if (op === 'index') return this.#rows.traversal.kinds[n] === UNIT ? this.#runs.startInRow(n) : undefined;
    if (op !== 'add') return;
    const [held, moving] = args[0].level <= PER_ROW ? args : [args[1], args[0]];
    const start = held.level <= PER_ROW && this.#startOfNeighbours(moving);
    return start ? w.add(start, w.lane(this.vectorsOf(held)(0), 0)) : undefined;
  }

  #load(step: Step, loop: Loop, indices: Grouped | undefined, assign: (vectors: Grouped) => Code): Code {
    const { kernel, locals } = this.#rows;
    const instruction = kernel.code[step.n];
    const array = arrayOf(kernel, instruction);
    const halves = halvesOf(step);
    const splatted = (index: Code): Grouped => {
      const address = w.add(this.#rows.argument(arrayEntry(array)), w.mul(index, int(4 * halves)));
      return () => times(halves, () => w.access(LOAD_SPLAT[halves - 1], 0, address));
    };
    if (!indices) {
      const { at } = instruction as { at: Ref };
      if (step.level === PER_RUN) return assign(splatted(this.#runs.start(at)));
      if (step.level === PER_ROW) return assign(splatted(this.#runs.startInRow(at)));
      const cursor = this.#access.toRead(array, at, halves);
      return cursor.step ? this.#access.readStrided(loop, cursor, assign) : assign(this.#access.read(cursor));
    }
    const start = instruction.kind === 'load' && this.#startOfNeighbours(step.args[0]);
    if (start) {
      const first = w.add(this.#rows.argument(arrayEntry(array)), w.mul(start, int(4 * halves)));
      return assign(this.#access.read({ first, halves }));
    }
    const [base, last] = [0, 4].map((offset) => this.#rows.argument(arrayEntry(array) + offset));
    const at = locals.of('addresses');
    return assign((group) => {
      // Lanes past the end of a run hold any index.
      const bytes = simd(OPCODES.shl, simd(OPCODES.umin, indices(group), w.splat(last)), int(1 + halves));
      const [low, ...high] = gather(halves, (lane) => w.lane(get(at), lane));
      return [[set(at, simd(OPCODES.add, bytes, w.splat(base))), low], ...high];
    });
  }

  /** Passes the operands to JavaScript, and takes the results back, through scratch blocks. */
  #callScalar(code: Code[], step: Step, groups: number, args: readonly Grouped[]): Grouped {
    args.forEach((arg, place) => {
      const vectors = times(groups, arg).flat();
      code.push(vectors.map((vector, at) => w.store(int(0), scalarBlockAt(1 + place) + 16 * at, vector)));
    });
    code.push(w.callHost(this.scalars.push([step, 4 * groups]) - 1));
    const halves = halvesOf(step);
    return (group) => times(halves, (half) => w.load(int(0), scalarBlockAt(0) + 16 * (group * halves + half)));
  }

  #anyLane(groups: number, mask: Grouped): Code {
    return simd(
      ANY_TRUE,
      times<Code>(groups, mask).reduce((a, b) => simd(OPCODES.or, a, b)),
    );
  }

  #everyLane(groups: number, mask: Grouped): Code {
    return simd(
      ALL_TRUE,
      times<Code>(groups, mask).reduce((a, b) => simd(OPCODES.and, a, b)),
    );
  }

  #carriedLocals(step: Step, group: number): number[] {
    return this.#named(`carried${step.n} ${group}`, halvesOf(step));
  }

  /** `allSet` is a mask that may be taken to be set in every lane. */
  #code(step: Step, loop: Loop, allSet?: Step): Code {
    const { groups } = loop;
    const args = step.args.map((arg) => this.vectorsOf(arg));
    const operands = (group: number): Vectors[] => args.map((arg) => arg(group));
    const isNarrow = step.op === 'rare' ? !step.wide : isPrimitive(step.op);
    const compute: Grouped = (group) =>
      isNarrow ? [primitive(step, operands(group))] : doubles.doubleVectors(step, operands(group));
    const assign = (vectors: Grouped, to = step): Code =>
      times(groups, (group) => vectors(group).map((vector, half) => set(this.#localsOf(to, group)[half], vector)));
    const steady = step.args[0]?.level <= PER_ROW;

    switch (step.op) {
      case 'index':
        return assign(this.#index(step));
      case 'load':
        return this.#load(step, loop, args[0], assign);
      case 'constant':
      case 'param':
      case 'uniform': {
        const value = w.access(LOAD_SPLAT[+step.wide], 0, this.#addressOf(step));
        return assign(() => times(halvesOf(step), () => value));
      }
      case 'turn':
        return assign(() => [w.splat(w.add(this.#rows.argument(slotAt(step.n)), get(this.#rows.word('turn'))))]);
      case 'carried':
        return assign((group) => this.#carriedLocals(step, group).map(get));
      case 'scalar': {
        const code: Code[] = [];
        return [code, assign(this.#callScalar(code, step, groups, args))];
      }
      case 'skip': {
        const early = steady && step.args[0].level < step.level;
        if (loop.hopeful && !steady)
          return [assign(args[1]), times(groups, (group) => this.#noteUnusual(args[0](group)))];
        return [assign(args[1]), w.beginIf(early ? this.#taken(step.args[0]) : this.#anyLane(groups, args[0]))];
      }
      case 'rare':
        if (loop.hopeful && !steady) return assign(args[2]);
        return [assign(steady ? args[1] : compute, step.args[2]), w.END, assign(args[2])];
      default:
        return assign(step.op === 'select' && step.args[0] === allSet ? args[1] : compute);
    }
  }

  #noteUnusual(mask: Code): Code {
    const unusual = this.#rows.locals.of('unusual');
    return set(unusual, simd(OPCODES.or, get(unusual), mask));
  }

  /** After a hopeful loop's body, whether no position needed a rare branch. */
  usual(): Code {
    return w.equal(simd(ANY_TRUE, get(this.#rows.locals.of('unusual'))), int(0));
  }

  /** Whether a mask that holds for a whole run is set. A branch sets the flag, or the engine would test in the loop. */
  #taken(mask: Step): Code {
    const flag = this.#rows.word(`taken${mask.id}`);
    if (!this.#tested.has(mask)) {
      this.#tested.add(mask);
      const isSet = this.#anyLane(1, this.vectorsOf(mask));
      this.#outside[mask.level].push(w.when(isSet, set(flag, int(1)), set(flag, int(0))));
    }
    return get(flag);
  }

  #stepsAt(level: number, loop: Loop, allSet?: Step): Code {
    const steps = this.#program.steps.filter((step) => step.level === level);
    return (loop.hopeful ? usualSteps(steps) : steps).map((step) => this.#code(step, loop, allSet));
  }

  /** A kernel's loop, with its carried values in locals. It ends early when no position is active. */
  #turns(loop: Loop, turns: Code, stopsEarly: boolean): Code {
    const { steps, results } = this.#program;
    const turn = this.#rows.word('turn');
    const carry = (from: (step: Step) => Step): Code =>
      steps
        .filter(({ op }) => op === 'carried')
        .map((step) => {
          const value = this.vectorsOf(from(step));
          const assign = (group: number): Code =>
            this.#carriedLocals(step, group).map((to, half) => set(to, value(group)[half]));
          return times(loop.groups, assign);
        });
    const next = [carry(({ n }) => results[n]), w.increase(turn, int(1))];
    let goesOn = w.below(w.add(get(turn), int(1)), turns);
    let whileAllActive: Code = [];
    if (stopsEarly) {
      const mask = results[results.length - 1];
      const active = this.vectorsOf(mask);
      // Until a position stops, nothing has to be kept as it was. The turn in which one does is computed again.
      if (!loop.ragged && steps.some(({ op, args }) => op === 'select' && args[0] === mask)) {
        const allActive = w.and(goesOn, this.#everyLane(loop.groups, active));
        whileAllActive = w.repeatWhile(this.#stepsAt(PER_TURN, loop, mask), allActive, next);
      }
      const present = simd(OPCODES.lt, LANE_NUMBERS, w.splat(get(this.#access.left)));
      const lanes: Grouped = loop.ragged ? () => [simd(OPCODES.and, active(0), present)] : active;
      goesOn = w.and(goesOn, this.#anyLane(loop.groups, lanes));
    }
    return [
      carry(({ args }) => args[0]),
      set(turn, int(0)),
      whileAllActive,
      w.repeatWhile(this.#stepsAt(PER_TURN, loop), goesOn, next),
    ];
  }

  /** Computes the results for the positions that a loop takes at a time. */
  inLoop(loop: Loop): Code {
    const { repeat } = this.#rows.kernel;
    return [
      loop.hopeful ? set(this.#rows.locals.of('unusual'), w.splat(int(0))) : [],
      this.#stepsAt(PER_POSITION, loop),
      repeat ? this.#turns(loop, this.#rows.argument(slotAt(repeat.turns)), repeat.active !== undefined) : [],
    ];
  }
}
