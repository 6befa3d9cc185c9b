// Applies an operator to the user's operands, for the methods, the free functions and `calc` alike.
import { apply, constant, operate, where } from '../graph/build.ts';
import type { Node } from '../graph/node.ts';
import { OPERATOR_RECIPES } from '../graph/recipe.ts';
import { isSameShape, type Shape } from '../graph/shape.ts';
import { type ElementType, isComplex, realTypeOf } from '../operators/complex-type.ts';
import { OPERATORS, type OperatorName } from '../operators/table.ts';
import { release, retain } from '../runtime/lifetime.ts';
import { checkAccepts, toElement } from './checks.ts';
import { COMPLEX_OPERATORS, COMPLEX_PARTS, fromPolar, type PartName } from './complex/operators.ts';
import { type Handle, PLANES, VALUE, wrap } from './handle.ts';
import {
  commonType,
  isLiteral,
  isReadable,
  operandNode,
  operandPlanes,
  type Readable,
  shapeOf,
  valuePlanes,
} from './operands.ts';
import { handleOf, type Planes } from './planes.ts';
import { jointShape, NO_AXES } from './shapes.ts';

/** All that is computed element by element. */
export type ElementwiseName = Exclude<OperatorName, 'cast' | 'random' | 'randomNormal'> | 'clamp' | PartName;

export type Elementwise = (a: unknown, b?: unknown, c?: unknown) => Handle;

export const isPart = (name: string): name is PartName => Object.hasOwn(COMPLEX_PARTS, name);

export const arityOf = (name: ElementwiseName): number =>
  isPart(name) ? 1 : name === 'clamp' ? 3 : OPERATORS[name].arity;

/** The shape that the operands broadcast to. It has no axes if they are all single values. */
export const shapeOfAll = (operation: string, operands: readonly unknown[]): Shape =>
  operands
    .map((operand) => shapeOf(operation, operand))
    .sort((a, b) => b.length - a.length)
    .reduce((joint, shape) => jointShape(operation, joint, shape), NO_AXES);

/** A Scalar if the shape has no axes, and otherwise an array. */
export const wrapped = (node: Node, shape: Shape): Handle =>
  shape.length === 0 ? wrap.scalar(node) : wrap.array(node, shape);

/** Whether the operator takes this type, which it may do on complex planes. */
export function checkOperator(operation: string, name: OperatorName, dtype: ElementType): void {
  if (!isComplex(dtype) || !COMPLEX_OPERATORS[name]) checkAccepts(operation, OPERATORS[name].accepts, dtype);
}

/** Any operator of the table, on operands of any type. */
function general(name: OperatorName, operands: readonly unknown[]): Handle {
  const shape = shapeOfAll(name, operands);
  const dtype = commonType(name, operands);
  checkOperator(name, name, dtype);
  const values = operands.map((operand) => operandPlanes(name, operand, dtype, shape));
  const onComplex = isComplex(dtype) && COMPLEX_OPERATORS[name];
  return handleOf(onComplex ? onComplex(values[0], values[1]) : [operate(name, values.flat())], shape);
}

/** Whether an operand needs no broadcasting and no second plane beside one of this type and shape. */
const isAlike = (operand: unknown, dtype: ElementType, shape: Shape): boolean =>
  isLiteral(operand) ||
  (isReadable(operand) && operand.dtype === dtype && isSameShape(operand.shape ?? NO_AXES, shape));

/** An operator of one or two operands. Long loops spend their time here, so the usual case allocates only its result. */
function combiner(name: OperatorName): Elementwise {
  const recipe = OPERATOR_RECIPES[name];
  const isUnary = OPERATORS[name].arity === 1;
  return (left, right) => {
    const isSwapped = !isUnary && isLiteral(left);
    const typed = isSwapped ? right : left;
    const other = isSwapped ? left : right;
    if (isReadable(typed)) {
      const { dtype, shape } = typed;
      if (shape && !isComplex(dtype) && (isUnary || isAlike(other, dtype, shape))) {
        checkAccepts(name, recipe.accepts, dtype);
        const node = typed[VALUE](name);
        if (isUnary) return wrapped(apply(recipe, [node]), shape);
        const beside = isLiteral(other)
          ? constant(dtype, node.size, toElement(name, other, dtype))
          : (other as Readable)[VALUE](name);
        return wrapped(apply(recipe, isSwapped ? [beside, node] : [node, beside]), shape);
      }
    }
    return general(name, isUnary ? [left] : [left, right]);
  };
}

function clamped(...operands: unknown[]): Handle {
  const shape = shapeOfAll('clamp', operands);
  const dtype = commonType('clamp', operands);
  checkAccepts('clamp', 'any', dtype);
  const [value, low, high] = operands.map((operand) => operandNode('clamp', operand, dtype, shape));
  return wrapped(operate('minimum', [operate('maximum', [value, low]), high]), shape);
}

function select(mask: unknown, ...choices: unknown[]): Handle {
  const shape = shapeOfAll('where', [mask, ...choices]);
  if (isReadable(mask)) checkAccepts('where', 'bool', mask.dtype);
  const plain = typeof choices[0] === 'boolean' ? 'bool' : 'float32';
  const dtype = commonType('where', choices, isReadable(mask) ? plain : undefined);
  const [yes, no] = choices.map((choice) => valuePlanes('where', choice, dtype, shape));
  const condition = operandNode('where', mask, 'bool', shape);
  return handleOf(
    yes.map((plane, part) => where(condition, plane, no[part])),
    shape,
  );
}

function partOf(name: PartName, operand: unknown): Handle {
  const shape = shapeOf(name, operand);
  checkAccepts(name, 'float', realTypeOf(commonType(name, [operand])));
  // A view makes both of its planes, and the one that goes unused must let go of the array.
  const planes = (operand as Readable)[PLANES](name).map(retain);
  const result = handleOf(COMPLEX_PARTS[name](planes), shape);
  planes.forEach(release);
  return result;
}

/** The operation as a function. It ignores operands past its arity. */
export function elementwise(name: ElementwiseName): Elementwise {
  if (isPart(name)) return (operand) => partOf(name, operand);
  if (name === 'where') return (mask, yes, no) => select(mask, yes, no);
  if (name === 'clamp') return (value, low, high) => clamped(value, low, high);
  return arityOf(name) === 3 ? (a, b, c) => general(name, [a, b, c]) : combiner(name);
}

/** A complex value from two real operands: its parts, or its distance and angle. */
export function complexOf(operation: 'complex' | 'polar', ...operands: [unknown, unknown]): Handle {
  const shape = shapeOfAll(operation, operands);
  const dtype = commonType(operation, operands, 'float32');
  checkAccepts(operation, 'float', dtype);
  const planes: Planes = operands.map((operand) => operandNode(operation, operand, dtype, shape));
  return handleOf(operation === 'polar' ? fromPolar(planes[0], planes[1]) : planes, shape);
}
