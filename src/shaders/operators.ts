// The WGSL for a record of the operator table. Every value is a `vec4u` of the words that storage holds, whatever its
// element type, so that moving or selecting a float can never flush it. Arithmetic casts the bits, which is free.
import type { DType } from '../graph/dtype.ts';
import { createBuilder } from '../graph/math/builder.ts';
import { OPERATORS, type OperatorName } from '../graph/operators.ts';
import { type Lanes, read, WgslTarget } from './wgsl-target.ts';

/** The WGSL type of four elements of any type. */
export const LANES = 'vec4u';

/**
 * An expression of type `LANES`, in which each of `args` appears at most once. They must not be WGSL constants.
 * The module-scope functions that it calls are added to `helpers`, by name. Their names start with `op_`.
 */
export function emitOperator(
  name: OperatorName,
  args: readonly string[],
  argTypes: readonly DType[],
  resultType: DType,
  fastMath: boolean,
  helpers: Map<string, string>,
): string {
  const operand = argTypes[argTypes.length - 1];
  const helper = `op_${name}_${operand}${name === 'cast' ? `_${resultType}` : ''}`;
  const call = `${helper}(${args.join(', ')})`;
  if (helpers.has(helper)) return call;

  const target = new WgslTarget();
  const parameters = args.map((_, place): Lanes => ({ text: `x${place}`, kind: 'u' }));
  const floats = parameters.map((x) => read(x, 'f')).join();
  void fastMath;
  const temporary =
    name === 'log10'
      ? `log(${floats}) * 0.4342944819`
      : name === 'randomNormal'
        ? floats.split(',')[0]
        : `${name}(${floats})`;
  const result =
    OPERATORS[name].accepts === 'float' || name === 'randomNormal'
      ? target.define({ text: temporary, kind: 'f' })
      : (OPERATORS[name].recipe(createBuilder(target), parameters, operand, resultType) as Lanes);
  const { lines } = target;
  if (lines.length <= 1 && result.bits === undefined) {
    const text = lines[0]?.slice(lines[0].indexOf('=') + 2, -1) ?? result.text;
    return read({ ...result, text }, 'u').replace(/\bx(\d)\b/g, (_, place) =>
      /^\w+$/.test(args[place]) ? args[place] : `(${args[place]})`,
    );
  }
  const signature = parameters.map(({ text }) => `${text}: ${LANES}`).join(', ');
  helpers.set(
    helper,
    [`fn ${helper}(${signature}) -> ${LANES} {`, ...lines, `  return ${read(result, 'u')};`, '}'].join('\n'),
  );
  return call;
}
