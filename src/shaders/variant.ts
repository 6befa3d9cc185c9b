// Most index maps treat an array as a grid. A shader that does the same needs no division for each element, and shares
// loads between neighbours. Whether it can depends on the parameters, so a program has a few variants.
import { isLight, type Program, type Step } from './program.ts';
import type { Tiling } from './tiling.ts';

/** How a map of the position itself lies on the grid. Each form is a special case of the first. */
const ON_ROW = 1;
/** Its four lanes are one vector in memory. */
export const ALIGNED = 2;
/** One lane of four rows is one vector in memory, as in a transpose. */
export const TURNED = 3;

export type Offset = readonly [down: number, right: number];

export interface Variant {
  /** Equal keys mean equal shaders for one program. */
  readonly key: string;
  /** The elements in a row, a multiple of 4. A parameter, and no part of the key. */
  readonly pitch: number;
  /** The rows that an invocation takes side by side. With 0, it takes vectors as if there were no grid. */
  readonly rows: number;
  /** For each step. */
  readonly forms: readonly (number | undefined)[];
  /** For each step that is a near neighbour of the position. */
  readonly offsets: readonly (Offset | undefined)[];
  /** Whether a sideways neighbour past the end of a row is in the next row, not at the start of the same one. */
  readonly flat: boolean;
}

/** Right for all parameters. */
export const GENERAL: Variant = { key: '', pitch: 0, rows: 0, forms: [], offsets: [], flat: false };

/** The farthest neighbour: still in the next vector. */
const REACH = 4;
/** Shorter rows leave an invocation too little to do. */
const LEAST_TILED_PITCH = 64;

/** The shortest way round. */
const signed = (by: number, row: number): number => (2 * by > row ? by - row : by);

/** What a step divides the position by, if anything. */
function divisorOf(step: Step, params: readonly number[]): number | undefined {
  if (step.kind === 'column') return params[step.param];
  if (step.kind === 'rotate' && !step.whole) return params[step.param + 1];
  if (step.kind === 'strided' && step.rank > 1) return params[step.param + 2 * step.rank - 1];
}

export function variantOf(program: Program, params: readonly number[], length: number, tiling: Tiling): Variant {
  const { code, sink } = program;
  // A lone shift has too little to gain to be worth a shader for each distance.
  const shifted = code.flatMap((step) => (step.kind === 'load' && code[step.at].kind === 'rotate' ? step.input : []));
  const isStencil = new Set(shifted).size < shifted.length;
  const rotations = code.filter((step) => step.kind === 'rotate');
  const jumps = rotations.map((step) => Math.abs(signed(params[step.param], length)));
  const pitch =
    code.map((step) => divisorOf(step, params)).find(Boolean) ??
    (isStencil ? Math.min(length, ...jumps.filter((jump) => jump > REACH && length % jump === 0)) : 0);
  if (!pitch || pitch % 4 || length % pitch) return GENERAL;

  const flat = rotations.every((step) => step.whole);
  const offsets: (Offset | undefined)[] = [[0, 0]];
  const forms = code.map((step, ref) => {
    if (!('from' in step)) return undefined;
    const from = offsets[step.from];
    if (isStencil && from && step.kind === 'rotate') {
      const row = params[step.param + 1];
      const by = signed(params[step.param], row);
      const vertical = row === length && by % pitch === 0;
      const [down, right] = vertical ? [from[0] + by / pitch, from[1]] : [from[0], from[1] + by];
      const near = Math.abs(down) <= Math.min(REACH, length / pitch) && Math.abs(right) <= REACH;
      if (near && (vertical || row === (flat ? length : pitch))) offsets[ref] = [down, right];
    }
    if (step.from !== 0 || divisorOf(step, params) !== pitch) return undefined;
    return step.kind === 'strided' ? formOfStrides(params.slice(step.param, step.param + 1 + 2 * step.rank)) : ON_ROW;
  });

  const sharing = forms.includes(TURNED) ? 4 : offsets.some((offset) => offset?.[0]) ? tiling.rows : 1;
  const tall = isLight(program) && length % (sharing * pitch) === 0;
  const rows = sink.kind !== 'store' || pitch < LEAST_TILED_PITCH ? 0 : tall ? sharing : 1;
  return { key: JSON.stringify([rows, forms, offsets, flat]), pitch, rows, forms, offsets, flat };
}

/** `layout` is the start, then a size and a stride for each dimension. */
function formOfStrides(layout: number[]): number {
  const last = layout.length - 1;
  const runsAlong = (stride: number): boolean =>
    layout[stride] === 1 && layout.every((value, place) => place % 2 || place === stride || value % 4 === 0);
  if (runsAlong(last)) return ALIGNED;
  return runsAlong(last - 2) && layout[last - 3] % 4 === 0 ? TURNED : ON_ROW;
}
