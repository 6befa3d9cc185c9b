// The errors of `draw`. They read their own table, so that its texts ship only with it.
import { drawTexts } from '../i18n/texts/draw.ts';
import { errorFrom } from '../i18n/valarray-error.ts';

export const drawFailure = (
  key: keyof typeof drawTexts,
  values: Record<string, unknown>,
  options?: ErrorOptions,
): Error => errorFrom(key, drawTexts[key], values, options);
