// The float64 form of each operator, for both backends. This folder loads with the first kernel that needs it.
import type { OperatorName } from '../table.ts';
import { BASIC } from './basic.ts';
import type { DoubleRecipe } from './builder.ts';
import { FUNCTIONS } from './functions.ts';

/** `%` and the bitwise operators have none, and use their scalar forms on the CPU. */
export const DOUBLE_RECIPES: Partial<Record<OperatorName, DoubleRecipe>> = { ...BASIC, ...FUNCTIONS };
