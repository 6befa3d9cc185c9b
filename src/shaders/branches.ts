// A `where` on an `inside` test is how joined arrays, writes to a region and zero edges arrive. This finds the steps
// that only one of its sides needs. They may take the test's outcome for granted, and be skipped where it is otherwise.
import type { Ref } from '../backend/kernel.ts';
import { costOf, isIndex, operandsOf, type Program, resultsOf } from './program.ts';

export interface Side {
  readonly parent?: Side;
  readonly depth: number;
  /** The `inside` step that holds on this side. The other side has none. */
  readonly holds?: Ref;
  /** The work that skipping it saves. */
  cost: number;
}

export interface Branches {
  /** For each step, the innermost side that all its uses are in. */
  readonly owners: readonly (Side | undefined)[];
  /** The `where` steps that are worth an `if`, with their true and false sides. */
  readonly forks: ReadonlyMap<Ref, readonly [Side, Side]>;
  /** The loads of stencils, which stay outside every `if` so that lanes can share them. */
  readonly shared: ReadonlySet<Ref>;
}

interface Choice {
  readonly test: Ref;
  readonly sides: [Side, Side];
  readonly wheres: Ref[];
}

/** A load that is skipped saves traffic as well as an instruction. */
const LOAD_COST = 8;
const LEAST_COST = 2 * LOAD_COST;
/** WGSL limits nesting. */
const MOST_DEPTH = 20;
const STENCIL_LOADS = 3;

function common(a: Side, b: Side): Side {
  if (a === b) return a;
  return a.depth < b.depth ? common(a, b.parent as Side) : common(a.parent as Side, b);
}

export function branchesOf(program: Program, lanesShareLoads: boolean): Branches {
  const { code } = program;
  const owners: (Side | undefined)[] = [];
  const use = (ref: Ref, side: Side): void => {
    owners[ref] = common(owners[ref] ?? side, side);
  };
  const root: Side = { depth: 0, cost: 0 };
  for (const ref of resultsOf(program)) use(ref, root);

  // Several `where` steps on one test have the same sides, so that a load which they share still belongs to one.
  const choices: Choice[] = [];
  for (let ref = code.length - 1; ref > 0; ref--) {
    const [step, parent] = [code[ref], owners[ref]];
    if (!parent) continue;
    const operands = operandsOf(step);
    const [test] = operands;
    let sides: Side[] = [];
    if (step.kind === 'operator' && step.name === 'where' && code[test].kind === 'inside') {
      const side = { parent, depth: parent.depth + 1, cost: 0 };
      const fresh: Choice = { test, sides: [{ ...side, holds: test }, side], wheres: [] };
      const choice = choices.find((other) => other.test === test && other.sides[0].parent === parent) ?? fresh;
      if (choice.wheres.push(ref) === 1) choices.push(choice);
      sides = choice.sides;
    }
    for (const [place, operand] of operands.entries()) use(operand, sides[place - 1] ?? parent);
  }

  const shared = lanesShareLoads ? stencilLoads(program, owners) : new Set<Ref>();
  for (const [ref, step] of code.entries()) {
    const cost = shared.has(ref) ? 0 : step.kind === 'load' ? LOAD_COST : costOf(step, program);
    for (let side = owners[ref]; side; side = side.parent) side.cost += cost;
  }
  const worthIt = choices.filter(
    ({ sides: [yes, no], wheres }) =>
      wheres.length === 1 && yes.cost + no.cost >= LEAST_COST && yes.depth <= MOST_DEPTH,
  );
  return { owners, shared, forks: new Map(worthIt.map(({ wheres, sides }) => [wheres[0], sides])) };
}

function stencilLoads({ code }: Program, owners: Branches['owners']): Set<Ref> {
  const isFixed: boolean[] = [];
  for (const step of code) isFixed.push(isIndex(step) && operandsOf(step).every((operand) => isFixed[operand]));
  const loads = code.flatMap((step, ref) => (step.kind === 'load' && isFixed[step.at] ? { ...step, ref } : []));
  const isOneOfMany = ({ input, base, ref }: (typeof loads)[number]): boolean =>
    loads.filter((load) => load.input === input && load.base === base && owners[load.ref] === owners[ref]).length >=
    STENCIL_LOADS;
  return new Set(loads.filter(isOneOfMany).map(({ ref }) => ref));
}
