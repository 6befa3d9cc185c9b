import type { Texts } from './text.ts';

export const cpuTexts = {} as const satisfies Texts;
