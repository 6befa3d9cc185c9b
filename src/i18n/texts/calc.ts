import type { Texts } from './text.ts';

export const calcTexts = {} as const satisfies Texts;
