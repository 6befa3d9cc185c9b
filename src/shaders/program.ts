// What one shader computes: a planner's kernel, or one of the steps that a kernel needing several passes is cut into.
import type { IndexInstruction, Instruction, Kernel, Reduction, Ref, ScatterMode, Sink } from '../backend/kernel.ts';
import type { DType } from '../operators/dtype.ts';
import { OPERATORS, SOFT_DOUBLE_COST } from '../operators/table.ts';

export type Step =
  | Instruction
  /** What a `gather` pass left in a slot. `input` holds the slots, except in a `gather` pass, whose output does. */
  | { readonly kind: 'gathered'; readonly dtype: DType; readonly input: number; readonly slot: number };

export type Read = Extract<Step, { kind: 'load' | 'uniform' }>;

export interface Term {
  readonly value: Ref;
  readonly reduction: Reduction;
  /** What `argmin` and `argmax` give for the winner, in place of its place in the row. */
  readonly label?: Ref;
}

/** See doubles/accumulators.ts. */
export type SumMode = 'clear_sum' | 'scale_sum' | 'add_to_sum' | 'finish_sum';

export type ProgramSink =
  | Extract<Sink, { kind: 'store' }>
  /**
   * One result for each part of each row. With `partial`, one output holds them all, side by side, and `argmin` and
   * `argmax` give two elements: the winner's value and its label.
   */
  | {
      readonly kind: 'reduce';
      readonly innerRank: number;
      readonly reductions: readonly Term[];
      readonly partial?: true;
    }
  /** Running sums within each part of each row. `ends` are the row's running sums before and after that part. */
  | { readonly kind: 'scan'; readonly innerRank: number; readonly value: Ref; readonly ends?: readonly [Ref, Ref] }
  /**
   * `clear` zeroes the first word of each named element, and `claim` raises it to the greatest value that names it. The
   * modes of `SumMode` are the passes of a float64 scatter-add.
   */
  | {
      readonly kind: 'scatter';
      readonly value: Ref;
      readonly at: Ref;
      readonly when?: Ref;
      readonly mode: ScatterMode | 'clear' | 'claim' | SumMode;
    }
  /** Copies what `read` reads to a slot, at the positions where that element is in the page which is bound. */
  | { readonly kind: 'gather'; readonly innerRank: number; readonly read: Read; readonly slot: number };

export type SinkOf<Kind> = Extract<ProgramSink, { kind: Kind }>;

export interface Program extends Omit<Kernel, 'code' | 'sink'> {
  readonly code: readonly Step[];
  readonly sink: ProgramSink;
}

/** A program's positions form rows, and a row runs over this many axes. Most programs have just one row. */
export const innerRankOf = ({ sink, rank }: Program): number => ('innerRank' in sink ? sink.innerRank : rank);

export const isLabelled = ({ reduction }: Term): boolean => reduction === 'argmin' || reduction === 'argmax';

/** The elements in the partial results of one part of a row. */
export const widthOf = (terms: readonly Term[]): number => terms.length + terms.filter(isLabelled).length;

const INDEX_KINDS = new Set(['position', 'coordinate', 'affine', 'edge', 'inside', 'quotient', 'remainder']);

export const isIndex = (step: Step): step is Step & IndexInstruction => INDEX_KINDS.has(step.kind);

export function operandsOf(step: Step): readonly Ref[] {
  if (step.kind === 'operator') return step.args;
  if (step.kind === 'affine') return step.terms.map(({ from }) => from);
  if (step.kind === 'inside') return step.tests.map(({ from }) => from);
  return 'from' in step ? [step.from] : 'at' in step ? [step.at] : [];
}

/** The steps whose values the sink and the loop take. */
export function resultsOf({ sink, repeat }: Program): Ref[] {
  const refs = (...maybe: (Ref | undefined)[]): Ref[] => maybe.filter((ref) => ref !== undefined);
  switch (sink.kind) {
    case 'store':
      return refs(...sink.stores.map(({ value }) => value), ...(repeat?.carried ?? []), repeat?.active);
    case 'reduce':
      return sink.reductions.flatMap(({ value, label }) => refs(value, label));
    case 'scan':
      return [sink.value, ...(sink.ends ?? [])];
    case 'scatter':
      return refs(sink.value, sink.at, sink.when);
    case 'gather':
      return [...operandsOf(sink.read)];
  }
}

/** The steps that the sink needs, in order. */
export function liveSteps(program: Program): Step[] {
  const live = new Set(resultsOf(program));
  for (let ref = program.code.length - 1; ref > 0; ref--) {
    if (live.has(ref)) for (const operand of operandsOf(program.code[ref])) live.add(operand);
  }
  return program.code.filter((_, ref) => live.has(ref));
}

export const usesDoubles = ({ code, inputs, outputs }: Program): boolean =>
  [...inputs, ...outputs].includes('float64') || code.some(({ dtype }) => dtype === 'float64');

/** Rough work for one position, where an addition is 1. */
export function costOf(step: Step, { code }: Program): number {
  if (step.kind === 'operator') {
    const isDouble = step.dtype === 'float64' || code[step.args[0]].dtype === 'float64';
    return OPERATORS[step.name].cost * (isDouble && step.name !== 'where' ? SOFT_DOUBLE_COST : 1);
  }
  if (step.kind === 'quotient' || step.kind === 'remainder') return OPERATORS.div.cost;
  return step.kind === 'load' || step.kind === 'gathered' ? 2 : 0;
}
