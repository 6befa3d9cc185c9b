import { arrayTexts } from './array.ts';
import { cpuTexts } from './cpu.ts';
import { gpuTexts } from './gpu.ts';

/** The texts that every program ships. `calc`, `draw` and the facet read their own tables, which go where they go. */
export const TEXTS = { ...arrayTexts, ...cpuTexts, ...gpuTexts };

export type TextKey = keyof typeof TEXTS;
