// The errors of formulas. They read their own table, so that its texts ship only with `calc`.
import { calcTexts } from '../i18n/texts/calc.ts';
import { errorFrom, type ValarrayError } from '../i18n/valarray-error.ts';

export type TextKey = keyof typeof calcTexts;

/** How much of the formula an error shows on each side of the fault. */
export const EXCERPT_REACH = 40;

export const calcFailure = (key: TextKey, values: Record<string, unknown> = {}): ValarrayError =>
  errorFrom(key, calcTexts[key], values);

export function failureAt(formula: string, at: number, key: TextKey, values?: Record<string, unknown>): ValarrayError {
  const lines = formula.slice(0, at).split('\n');
  const before = lines.at(-1) as string;
  const shown = before.slice(-EXCERPT_REACH);
  const after = formula.slice(at, at + EXCERPT_REACH).split(/\r?\n/)[0];
  const excerpt = `\n${shown}${after}\n${shown.replace(/[^\t]/g, ' ')}^`;
  return calcFailure(key, { ...values, line: lines.length, column: before.length + 1, excerpt });
}
