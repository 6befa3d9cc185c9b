import { arrayTexts } from './array.ts';
import { calcTexts } from './calc.ts';
import { cpuTexts } from './cpu.ts';
import { drawTexts } from './draw.ts';
import { gpuTexts } from './gpu.ts';

/** The one table of error texts. */
export const TEXTS = { ...arrayTexts, ...calcTexts, ...cpuTexts, ...drawTexts, ...gpuTexts };

export type TextKey = keyof typeof TEXTS;
