// Lowers a float64 operator to steps, by the recipe that the GPU follows too.
import {
  createDoubleBuilder,
  DOUBLE_PRIMITIVES,
  type DoubleBuilder,
  type DoublePrimitive,
  type DoubleRecipe,
} from '../../operators/doubles/builder.ts';
import { DOUBLE_RECIPES } from '../../operators/doubles/index.ts';
import type { DType } from '../../operators/dtype.ts';
import type { Value } from '../../operators/math/builder.ts';
import type { OperatorName } from '../../operators/table.ts';
import type { Step, StepList } from '../steps.ts';

/** From a comparison to a choice, a mask can stay 64 bits wide. */
function simplified(m: DoubleBuilder, op: DoublePrimitive, [a, b, c]: readonly Step[]): Value | undefined {
  if (op === 'select64' && a.op === 'not64') return m.select64(a.args[0], c, b);
  if (op === 'not64' && a.op === 'not64') return a.args[0];
  if (op !== 'widenMask') return;
  if (a.op === 'narrowMask') return a.args[0];
  return a.op === 'not' ? m.not64(m.widenMask(a.args[0])) : undefined;
}

const builders = new WeakMap<StepList, DoubleBuilder>();

function builderFor(list: StepList): DoubleBuilder {
  const m: DoubleBuilder =
    builders.get(list) ??
    createDoubleBuilder(list.builder, {
      constant64: (bits) => list.wideConstant(Number(bits >> 32n), Number(bits & 0xffffffffn)),
      emit64: (op, args) =>
        simplified(m, op, args as Step[]) ?? list.add(op, args, 0, 'dw'.includes(DOUBLE_PRIMITIVES[op][1])),
    });
  builders.set(list, m);
  return m;
}

export const lowerDouble = (
  list: StepList,
  name: OperatorName,
  args: readonly Value[],
  operand: DType,
  result: DType,
): Value => (DOUBLE_RECIPES[name] as DoubleRecipe)(builderFor(list), args, operand, result);
