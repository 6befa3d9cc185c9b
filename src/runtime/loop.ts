// Makes the routine that `iterate` runs. It copies the graph of one turn, so that the loop holds no node, and plans it
// once. An elementwise turn loops in registers; any other is replayed over alternating storages.
import type { Backend, Eventually, Storage } from '../backend/backend.ts';
import { after, all } from '../backend/eventually.ts';
import type { Routine } from '../backend/routine.ts';
import { isExpandedNode } from '../graph/expansion.ts';
import { isGenerated, isPending, NO_NODES, type Node, type Trace } from '../graph/node.ts';
import { STORED, withoutShader } from '../graph/recipe.ts';
import type { LoopSlots } from '../planner/registers.ts';
import { type Graph, KEPT, type Source, TEMPORARY } from '../planner/types.ts';
import { paramsOf, runTurns, type TurnWatcher } from './launch.ts';
import { redefine } from './lifetime.ts';
import { nodesBehind } from './pending.ts';
import { doubleWorkOf, workOf } from './placement.ts';
import { limitsWith, planOf, registerLoopOf } from './plans.ts';
import { replay } from './replay.ts';

/** Asking a GPU whether a loop is over stalls it, so a short loop never asks, and a long one more and more rarely. */
const FIRST_LOOK = 256;
const LOOK_GROWTH = 1.25;
/** A value from outside is made again in each turn if that takes no more additions than this, or if it is a huge broadcast. */
const MAX_REMADE_WORK = 8;
const MAX_STORED_EXPANSION = 1 << 24;

export interface Turn {
  readonly trace: Trace;
  readonly counter: { value: number };
  /** The placeholders, none of them empty. */
  readonly states: readonly Node[];
  /** The next value of each. No two are one node, and each depends on the state or the turn. */
  readonly results: readonly Node[];
  /** A bool array that is false where no turn changes the state any more. */
  readonly active?: Node;
  /** The place of a bool scalar in the state that is false once no turn changes anything any more. */
  readonly running?: number;
}

/** The work of making a value from coordinates, numbers and broadcasts alone, if that is little. */
function workToRemake(node: Node, allowed: number): number {
  const { recipe, inputs, size } = node;
  if (isGenerated(node) || isBroadcast(node)) return 0;
  if (recipe.kind !== 'operator' || size === 1) return Infinity;
  let work = Math.max(1, recipe.cost);
  for (const input of inputs) if (work <= allowed) work += workToRemake(input, allowed - work);
  return work;
}

const isBroadcast = ({ recipe, inputs, size }: Node): boolean =>
  recipe.kind === 'gather' && recipe.map.kind !== 'indirect' && size > inputs[0].size;

/** The nodes that each turn computes: those that depend on the state, and those that are cheaper to make than to load. */
function insideOf(trace: Trace, roots: readonly Node[]): Set<Node> {
  const inside = new Set(roots.filter((root) => root.trace === trace && isPending(root)));
  for (const node of inside) {
    if (node.trace !== trace && isBroadcast(node)) continue;
    for (const input of node.inputs) {
      const isRemade = (): boolean =>
        workToRemake(input, MAX_REMADE_WORK) <= MAX_REMADE_WORK ||
        (input.size > MAX_STORED_EXPANSION && isExpandedNode(input));
      if (isPending(input) && (input.trace === trace || isRemade())) inside.add(input);
    }
  }
  return inside;
}

function watcherOf({ counter, running }: Pick<Turn, 'counter' | 'running'>, backend: Backend): TurnWatcher {
  let nextLook = backend.name === 'cpu' ? 0 : FIRST_LOOK;
  return {
    begin(turn) {
      counter.value = turn;
    },
    isOver(state, turns): Eventually<boolean> {
      if (running === undefined || turns < nextLook) return false;
      if (backend.name !== 'cpu') nextLook = turns * LOOK_GROWTH;
      return backend.download(state[running]).then(([word]) => word === 0);
    },
  };
}

/** The routine that runs `count` turns, the values that it takes from outside, after the state, and the loops that those depend on. */
export function loopOf(count: number, turn: Turn): { routine: Routine; outside: Node[]; outerTraces: Trace[] } {
  const { trace, counter, states, results, active, running } = turn;
  const roots = [...results, ...states, ...(active ? [active] : [])];
  const inside = insideOf(trace, roots);
  const isInside = (node: Node): boolean => inside.has(node);
  const nodes = nodesBehind(roots, isInside);
  const inner = nodes.filter(isInside);
  const outside = nodes.filter((node) => !isInside(node) && !isGenerated(node) && !states.includes(node));
  const sources: Source[] = [];
  for (const node of nodes) {
    const { dtype, size, slot } = node;
    const isCopied = isInside(node) || isGenerated(node);
    const inputs = isCopied ? node.inputs.map((input) => sources[input.slot]) : [];
    sources.push({ recipe: isCopied ? node.recipe : STORED, dtype, size, inputs, slot });
  }
  const slotsOf = (list: readonly Node[]): number[] => list.map(({ slot }) => slot);
  const slots: LoopSlots = { states: slotsOf(states), results: slotsOf(results), active: active?.slot, counter };
  const inputSlots = slotsOf([...states, ...outside]);
  const recipes = sources.map(({ recipe }) => recipe);
  const demands = sources.map(({ slot }) => (slots.results.includes(slot) ? KEPT : TEMPORARY));
  const graphOn = ({ name }: Backend): Graph => ({ nodes: sources, demands, onGpu: sources.map(() => name === 'gpu') });

  const run = (backend: Backend, inputs: readonly Storage[], outputs: readonly Storage[]): Promise<void> => {
    const [graph, limits] = [graphOn(backend), limitsWith(backend)];
    const watcher = watcherOf({ counter, running }, backend);
    const storages = new Map(inputSlots.map((slot, place) => [slot, inputs[place]]));
    const loop = registerLoopOf(graph, slots, limits);
    if (!loop) return replay({ count, plan: planOf(graph, limits), recipes, slots, storages, outputs, watcher });
    return runTurns(
      loop,
      count,
      recipes,
      loop.inputs.map((slot) => storages.get(slot) as Storage),
      outputs,
      watcher,
    );
  };

  const describe = (backend: Backend): Eventually<string>[] => {
    const [graph, limits] = [graphOn(backend), limitsWith(backend)];
    const loop = registerLoopOf(graph, slots, limits);
    const steps = loop ? [loop] : planOf(graph, limits).steps;
    const codes = steps.flatMap((step) =>
      'kernel' in step ? [backend.describe(step.kernel, step.shape, paramsOf(step, recipes))] : [],
    );
    const each = steps.length === 1 ? '1 kernel' : `${steps.length} kernels`;
    return [
      loop ? `Its ${count} turns loop in registers.` : `Each of its ${count} turns runs ${each}.`,
      after(all(codes), (texts) => [...new Set(texts)].join('\n')),
    ];
  };

  const routine: Routine = {
    name: 'iterate',
    outputs: states.map(({ dtype, size }) => ({ dtype, size })),
    work: count * inner.reduce((work, node) => work + workOf(node), 0),
    doubleWork: count * inner.reduce((work, node) => work + doubleWorkOf(node), 0),
    withoutShader: inner.map(withoutShader).find(Boolean),
    run,
    describe,
  };
  const outerTraces = nodes.flatMap((node) => (node.trace && node.trace !== trace ? node.trace : []));
  return { routine, outside, outerTraces };
}

/** Lets go of all that the nodes of a closed trace hold. They can never be computed. */
export function discard(trace: Trace): void {
  for (const node of trace.nodes.splice(0)) if (node.trace === trace) redefine(node, STORED, NO_NODES);
}
