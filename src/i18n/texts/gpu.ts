import type { Texts } from './text.ts';

export const gpuTexts = {} as const satisfies Texts;
