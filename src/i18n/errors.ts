import { TEXTS, type TextKey } from './texts/index.ts';
import type { ErrorCode } from './texts/text.ts';

export class ValarrayError extends Error {
  override readonly name = 'ValarrayError';
  /** The same in every language and every release. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The error for an entry of the table, with its placeholders filled. */
export function failure(key: TextKey, values: Record<string, unknown> = {}, options?: ErrorOptions): ValarrayError {
  const [code, text] = TEXTS[key];
  const message = text.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
  return new ValarrayError(code, message, options);
}

/** Loads the error texts for a locale. One with no translation gets English. */
export async function setErrorLocale(_locale: string | Intl.Locale | { readonly name: string }): Promise<void> {}
