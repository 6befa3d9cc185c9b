// Treats a short leading axis, such as the nine directions of a lattice or the channels of a picture, as separate
// values. Slices, stacks, sums and broadcasts along it then vanish, and one position computes all the planes.
import { OPERATOR_RECIPES, PLANES, type Recipe } from '../graph/recipe.ts';
import { type Term, termOf } from './terms.ts';
import { KEPT, type Limits } from './types.ts';

const MAX_PLANES = 16;
/** Shorter planes would leave too few positions to share out. */
const LEAST_LENGTH = 1024;
/** The most operators to write out, which bounds the time that planning takes. */
const MAX_WRITTEN = 8192;

/** The length of a plane, if the term puts one array in every plane, as a broadcast does, or in one of a stack. */
function repeatedLength({ recipe, inputs, size, loop }: Term): number {
  if (recipe.kind !== 'gather' || loop) return 0;
  const { map } = recipe;
  const grid = [size / inputs[0].size, inputs[0].size];
  const repeats =
    map.kind === 'window'
      ? `${map.shape} ${map.sourceShape}` === `1,${grid} 1,1,${grid[1]}`
      : map.kind === 'strided' && `${map.sizes} ${map.strides}` === `${grid} 0,1`;
  return repeats && grid[0] <= MAX_PLANES && grid[1] >= LEAST_LENGTH ? grid[1] : 0;
}

/** Rewrites the arrays of one shape, that of the last stack or broadcast. Gives nothing if there is none. */
export function splitPlanes(terms: readonly Term[], limits: Limits): Term[] | undefined {
  const model = terms.findLast(repeatedLength);
  if (!model || (model.onGpu && model.size > limits.gpu.maxPacked)) return;
  const length = repeatedLength(model);
  const count = model.size / length;
  const isSplit = ({ recipe, size, loop }: Term): boolean => recipe.kind === 'operator' && size === model.size && !loop;
  if (terms.filter(isSplit).length * count > MAX_WRITTEN) return;

  const all: Term[] = [];
  const known = new Map<Term, Term[]>();
  const add = (like: Term, recipe: Recipe, inputs: readonly Term[]): Term =>
    all[all.push(termOf({ ...like, recipe, size: length }, inputs)) - 1];
  const planeOf = (term: Term, plane: number): Term => {
    const { recipe, inputs } = term;
    if (repeatedLength(term) === length) return inputs[0];
    if (recipe.kind === 'constant') return add(term, recipe, []);
    const map = { kind: 'strided', start: plane * length, sizes: [length], strides: [1] } as const;
    return known.get(term)?.[plane] ?? add(term, { kind: 'gather', map }, [term]);
  };

  for (const term of terms) {
    const { recipe, inputs } = term;
    const maps = recipe.kind === 'fold' ? recipe.maps : recipe.kind === 'gather' && !term.loop ? [recipe.map] : [];
    const read = maps.map(
      (map) =>
        map.kind === 'strided' &&
        `${map.sizes} ${map.strides}` === `${length} 1` &&
        known.get(inputs[0])?.[map.start / length],
    );
    if (isSplit(term)) {
      const test = inputs[0].recipe;
      const box = recipe === OPERATOR_RECIPES.where && test.kind === 'box' && test.box;
      const stacks = box && `${box.shape} ${box.extents}` === `1,${count},${length} 1,1,${length}`;
      const planes = Array.from({ length: count }, (_, plane) =>
        stacks
          ? planeOf(inputs[box.corner[1] === plane ? 1 : 2], plane)
          : add(
              term,
              recipe,
              inputs.map((input) => planeOf(input, plane)),
            ),
      );
      if (term.demand === KEPT) Object.assign(term, { recipe: PLANES, inputs: planes });
      else known.set(term, planes);
    } else if (read.length > 0 && read.every(Boolean)) {
      const tree = (parts: Term[], half = parts.length >> 1): Term =>
        recipe.kind === 'fold' && half
          ? add(term, recipe.operator, [tree(parts.slice(0, half)), tree(parts.slice(half))])
          : parts[0];
      Object.assign(term, { recipe: OPERATOR_RECIPES.cast, inputs: [tree(read as Term[])] });
    }
    all.push(term);
  }
  return all;
}
