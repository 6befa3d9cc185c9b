import { catalogTexts } from './texts/catalog.ts';
import { errorFrom, type ValarrayError } from './valarray-error.ts';

export function catalogFailure(
  key: keyof typeof catalogTexts,
  values: Record<string, unknown>,
  options?: ErrorOptions,
): ValarrayError {
  return errorFrom(key, catalogTexts[key], values, options);
}

const SHOWN_LENGTH = 80;

/** A value from a caller or a file, short and free of control characters, for use in a message. */
export function show(value: unknown): string {
  if (typeof value !== 'string') return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
  return JSON.stringify(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value);
}

export function badOption(operation: string, name: string, expected: string, value: unknown): ValarrayError {
  return catalogFailure('catalogOption', { operation, name, expected, value: show(value) });
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : show(error);
}
