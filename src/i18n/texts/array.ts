import type { Texts } from './text.ts';

export const arrayTexts = {} as const satisfies Texts;
