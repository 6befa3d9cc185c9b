// The planner's own copy of a graph, which it may rewrite.
import { encodeRecipe, type OperatorRecipe, type Recipe } from '../graph/recipe.ts';
import type { DType } from '../operators/dtype.ts';
import { type Demand, type Graph, KEPT, type Lowered, TEMPORARY } from './types.ts';

/** An iteration that runs in registers. The terms of its results share this, and their inputs are the kernel's. */
export interface RegisterLoop {
  readonly lowered: Lowered;
  readonly turns: number;
  readonly states: readonly DType[];
}

export interface Term {
  recipe: Recipe;
  readonly dtype: DType;
  readonly size: number;
  inputs: readonly Term[];
  /** The slot of the node that has this value, or -1 if the planner made it up. */
  readonly slot: number;
  /** For a constant or a turn, the slot of the node that has the number. */
  readonly numberSlot: number;
  onGpu: boolean;
  readonly demand: Demand;
  /** Set where a loop gives the value, whatever the recipe says. */
  loop: { readonly of: RegisterLoop; readonly output: number } | undefined;
  /** Its place in the list of terms. */
  place: number;
  /** How many operands of other terms it is. */
  uses: number;
}

export function termOf(
  like: Pick<Term, 'recipe' | 'dtype' | 'size' | 'onGpu'>,
  inputs: readonly Term[],
  slot = -1,
  demand: Demand = TEMPORARY,
): Term {
  const { recipe, dtype, size, onGpu } = like;
  const numberSlot = slot < 0 && 'numberSlot' in like ? (like.numberSlot as number) : slot;
  return { recipe, dtype, size, inputs, slot, numberSlot, onGpu, demand, loop: undefined, place: 0, uses: 0 };
}

export function termsOf({ nodes, demands, onGpu }: Graph): Term[] {
  const terms: Term[] = [];
  for (const { recipe, dtype, size, inputs, slot } of nodes) {
    const operands = inputs.map((input) => terms[input.slot]);
    terms.push(termOf({ recipe, dtype, size, onGpu: onGpu[slot] }, operands, slot, demands[slot]));
  }
  return terms;
}

/** The terms that the kept ones need, with their places and uses counted afresh. */
export function reachable(terms: readonly Term[]): Term[] {
  for (const term of terms) term.uses = 0;
  const needed: Term[] = [];
  for (let place = terms.length - 1; place >= 0; place--) {
    const term = terms[place];
    if (term.uses === 0 && term.demand !== KEPT) continue;
    for (const input of term.inputs) input.uses++;
    needed.push(term);
  }
  needed.reverse();
  for (let place = 0; place < needed.length; place++) needed[place].place = place;
  return needed;
}

/** Equal for recipes that are planned alike. */
export function keyOf(recipe: Recipe): number | string {
  if (recipe.kind === 'operator') return recipe.number;
  const numbers: number[] = [];
  encodeRecipe(recipe, numbers);
  return numbers.join();
}

/** Roughly the length of the recipe's code. */
export const weightOf = (recipe: Recipe): number => (recipe.kind === 'operator' ? 1 + (recipe.cost >> 2) : 1);

/** A shader spells out each step of float64 in integers, and the time to compile it grows faster than its length. */
const SOFT_DOUBLE_WEIGHT = 12;

const ON_BITS = ['abs', 'cast', 'neg', 'pos', 'where'];

/** The same for an operator that computes this term, where that runs. */
export function weightIn({ onGpu, inputs }: Term, operator: OperatorRecipe): number {
  const isSoft = onGpu && inputs[inputs.length - 1].dtype === 'float64' && !ON_BITS.includes(operator.name);
  return isSoft ? SOFT_DOUBLE_WEIGHT * Math.max(1, operator.cost) : weightOf(operator);
}
