// Index maps usually keep the four lanes of a vector together, which saves divisions and lets a shader load whole
// vectors. Whether they do depends on the parameters, so a program has a few variants, told apart here.
import type { Program } from './program.ts';

/** Four positions in a row, starting at a multiple of 4. */
export const ALIGNED = 'a';
/** An aligned vector, rotated by one place within its row. */
export const NEXT = 'n';
export const PREVIOUS = 'p';
/** The lanes come from one row, so one division serves them all. */
export const ONE_ROW = 'r';
const ANY = '.';

/** A letter for each step of the program, or the empty string, which is right for all parameters. */
export type Alignment = string;

export function alignmentOf({ code }: Program, params: readonly number[]): Alignment {
  const letters: string[] = [];
  let special = false;
  for (const step of code) {
    let letter = step.kind === 'position' ? ALIGNED : ANY;
    if ('from' in step && letters[step.from] === ALIGNED) {
      const at = step.param;
      if (step.kind === 'rotate') letter = ofRotation(params[at], params[at + 1]);
      else if (step.kind === 'strided') letter = ofStrides(params.slice(at, at + 1 + 2 * step.rank));
      else if (params[at] % 4 === 0) letter = ALIGNED;
      special ||= letter !== ANY;
    }
    letters.push(letter);
  }
  return special ? letters.join('') : '';
}

function ofRotation(by: number, row: number): string {
  if (row % 4 !== 0) return ANY;
  if (by % 4 === 0) return ALIGNED;
  if (by === 1) return NEXT;
  return by === row - 1 ? PREVIOUS : ONE_ROW;
}

/** `layout` is the start, then a size and a stride for each dimension. */
function ofStrides(layout: number[]): string {
  const [size, stride] = layout.splice(-2);
  const oneDimension = layout.length === 1;
  if (size % 4 !== 0 && !oneDimension) return ANY;
  if (stride === 1 && layout.every((value, place) => place % 2 || value % 4 === 0)) return ALIGNED;
  return oneDimension ? ANY : ONE_ROW;
}
