import type { Texts } from './text.ts';

export const drawTexts = {} as const satisfies Texts;
