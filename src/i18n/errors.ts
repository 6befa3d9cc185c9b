// All that the array code sees of this folder. The facet and the translations stay behind a dynamic import.
import type { LocaleLike } from './locale-name.ts';
import { TEXTS, type TextKey } from './texts/index.ts';
import { errorFrom, setTranslator, type ValarrayError } from './valarray-error.ts';

export { ValarrayError } from './valarray-error.ts';

/** The error for an entry of the table, with its placeholders filled. */
export function failure(key: TextKey, values: Record<string, unknown> = {}, options?: ErrorOptions): ValarrayError {
  return errorFrom(key, TEXTS[key], values, options);
}

let requested = 0;
let applied = 0;

/** Loads the error texts for a locale. One with no translation gets English. */
export async function setErrorLocale(locale: LocaleLike): Promise<void> {
  const request = ++requested;
  const { translatorFor } = await import('./translations/index.ts');
  const translator = await translatorFor(locale);
  // A slow download must not undo a later choice.
  if (request < applied) return;
  applied = request;
  setTranslator(translator);
}
