// The errors of the GPU backend. They read their own table, so that its texts load only with it.
import { gpuTexts } from '../i18n/texts/gpu.ts';
import { errorFrom } from '../i18n/valarray-error.ts';

export const gpuFailure = (
  key: keyof typeof gpuTexts,
  values: Record<string, unknown>,
  options?: ErrorOptions,
): Error => errorFrom(key, gpuTexts[key], values, options);
