// Decides which nodes get a kernel and a storage of their own; the rest are computed inside their reader's kernel.
// It walks from the newest node to the oldest, so it knows all of a node's readers when it comes to the node, and the
// same structure is always cut in the same places.
import { isGenerated, type Node } from '../node.ts';
import { OPERATORS } from '../operators.ts';

/** From this weight on, a kernel ends where a single value crosses the cut. At the hard limit it ends anywhere. */
const SOFT_WEIGHT = 96;
const HARD_WEIGHT = 192;
/** A gather costs only index arithmetic, so this many readers may each repeat it. */
const MAX_GATHER_READERS = 4;

export interface Placement {
  onGpu(node: Node): boolean;
  maxInputs(onGpu: boolean): number;
}

/** A kernel while it grows. */
interface Group {
  readonly onGpu: boolean;
  readonly maxInputs: number;
  /** The nodes that it would load if it ended now. */
  readonly loads: Set<Node>;
  /** How many of those may still join it. */
  undecided: number;
  weight: number;
}

/** One kernel reading through one chain of index maps. */
interface Reader {
  readonly group: Group;
}

/** Roughly the length of the node's code. */
function weightOf({ recipe, inputs }: Node): number {
  let weight = recipe.kind === 'operator' ? 1 + (OPERATORS[recipe.name].cost >> 2) : 2;
  for (const input of inputs) if (isGenerated(input)) weight++;
  return weight;
}

function hasRoom(group: Group, node: Node): boolean {
  if (group.weight + weightOf(node) > HARD_WEIGHT) return false;
  if (group.weight >= SOFT_WEIGHT && group.undecided === 1) return false;
  let loads = group.loads.size - 1;
  for (const input of node.inputs) if (!isGenerated(input) && !group.loads.has(input)) loads++;
  return loads <= group.maxInputs;
}

/** Whether the node needs its first input in memory. */
function needsStoredSource({ recipe, inputs, size }: Node): boolean {
  if (recipe.kind === 'scatter') return recipe.base !== undefined;
  if (recipe.kind !== 'gather' || isGenerated(inputs[0])) return false;
  // Fusing would compute elements more than once, or turn each of the source's loads into a scattered one.
  return recipe.map.kind === 'broadcast' || (recipe.map.kind === 'indirect' ? 4 * size : size) > inputs[0].size;
}

/** Adds to `heads`, the nodes that must have a kernel, those that had better have one. */
export function cut(nodes: readonly Node[], heads: Set<Node>, placement: Placement): void {
  const readersOf = new Map<Node, Reader[]>();

  const read = (input: Node, reader: Reader): void => {
    if (isGenerated(input)) return;
    const { group } = reader;
    const isNew = !group.loads.has(input);
    group.loads.add(input);
    if (input.stored) return;
    if (isNew) group.undecided++;
    const readers = readersOf.get(input);
    if (!readers) readersOf.set(input, [reader]);
    else if (readers.length <= MAX_GATHER_READERS && !readers.includes(reader)) readers.push(reader);
  };

  const join = (node: Node, reader: Reader): void => {
    const { recipe, inputs } = node;
    reader.group.weight += weightOf(node);
    if (needsStoredSource(node) && !inputs[0].stored) heads.add(inputs[0]);
    for (let index = recipe.kind === 'scatter' && recipe.base ? 1 : 0; index < inputs.length; index++) {
      read(inputs[index], recipe.kind === 'gather' && index === 0 ? { group: reader.group } : reader);
    }
  };

  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    const { kind } = node.recipe;
    const readers = readersOf.get(node) ?? [];
    const onGpu = placement.onGpu(node);
    const fuses =
      !heads.has(node) &&
      readers.length <= (kind === 'gather' ? MAX_GATHER_READERS : kind === 'operator' ? 1 : 0) &&
      readers.every(({ group }) => group.onGpu === onGpu && hasRoom(group, node));
    for (const group of readers.length === 1 ? [readers[0].group] : new Set(readers.map(({ group }) => group))) {
      group.undecided--;
      if (fuses) group.loads.delete(node);
    }
    if (fuses) {
      for (const reader of readers) join(node, reader);
    } else {
      heads.add(node);
      join(node, {
        group: { onGpu, maxInputs: placement.maxInputs(onGpu), loads: new Set(), undecided: 0, weight: 0 },
      });
    }
  }
}
