// One record for each elementwise operator: its types, its cost, and how to compute it on any backend.

import { ARITHMETIC } from './arithmetic.ts';
import { CONVERSIONS } from './conversions.ts';
import { type DType, isFloat } from './dtype.ts';
import { FUNCTIONS } from './functions.ts';
import { LOGIC } from './logic.ts';
import type { Operator } from './operator.ts';
import { RANDOM } from './random.ts';

export type { Operator, Recipe, ScalarForm } from './operator.ts';

const TABLE = { ...ARITHMETIC, ...LOGIC, ...CONVERSIONS, ...FUNCTIONS, ...RANDOM };

export type OperatorName = keyof typeof TABLE;

export const OPERATORS: Readonly<Record<OperatorName, Operator>> = TABLE;

/** Whether the operator has a recipe for this type, which is that of its last operand. */
export const runsOnGpu = ({ integerRecipe }: Pick<Operator, 'integerRecipe'>, operand: DType): boolean =>
  !(integerRecipe && isFloat(operand));

/** About how many times its float32 cost an operator has on a GPU in float64, which is done in integer arithmetic. */
export const SOFT_DOUBLE_COST = 64;
