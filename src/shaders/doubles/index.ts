// Completes a shader that uses float64. The code in this folder is loaded when the first such shader is needed.
import { createDoubleBuilder, type DoubleRecipe } from '../../operators/doubles/builder.ts';
import { DOUBLE_RECIPES } from '../../operators/doubles/index.ts';
import type { DType } from '../../operators/dtype.ts';
import { createBuilder } from '../../operators/math/builder.ts';
import { OPERATORS, type OperatorName } from '../../operators/table.ts';
import { declaration } from '../operators.ts';
import type { Word } from '../wgsl-target.ts';
import { doubleFunctions } from './library.ts';
import { DoubleWgslTarget } from './target.ts';

/** The function for a call that `emitOperator` wrote, whose name holds the operator and its types. */
function operatorFunction(id: string): string {
  const [, name, operand, result] = id.split('_') as [string, OperatorName, DType, DType];
  const kindOf = (dtype: DType): 'd' | 'u' => (dtype === 'float64' ? 'd' : 'u');
  const parameters = Array.from(
    { length: OPERATORS[name].arity },
    (_, place): Word => ({ text: `x${place}`, kind: kindOf(operand) }),
  );
  const target = new DoubleWgslTarget();
  const recipe = DOUBLE_RECIPES[name] as DoubleRecipe;
  const value = recipe(createDoubleBuilder(createBuilder(target), target), parameters, operand, result);
  return declaration(id, parameters, target.lines, value as Word, kindOf(result));
}

export function withDoubles(wgsl: string): string {
  const operators = [...new Set(wgsl.match(/\bop64_\w+/g))].map(operatorFunction);
  const text = [wgsl, ...operators].join('\n');
  return `${text}\n${doubleFunctions(text)}`;
}
