// Applies an operator to the user's operands, for the methods and the free functions alike.
import { operate, where } from '../graph/build.ts';
import type { DType } from '../graph/dtype.ts';
import type { Node } from '../graph/node.ts';
import { OPERATORS, type OperatorName } from '../graph/operators.ts';
import { failure } from '../i18n/errors.ts';
import { checkAccepts } from './checks.ts';
import { type Handle, SHAPE, wrap } from './handle.ts';
import { checkOperand, isLiteral, isReadable, operandNode } from './operands.ts';

/** The size of the first array among the operands; `undefined` if they are all single values. */
function sizeOf(operation: string, operands: readonly unknown[]): number | undefined {
  let size: number | undefined;
  for (const operand of operands) {
    checkOperand(operation, operand);
    if (!isLiteral(operand) && operand[SHAPE] === 'array') size ??= (operand as { size?: number }).size;
  }
  return size;
}

function dtypeOf(operation: string, operands: readonly unknown[]): DType {
  const typed = operands.find(isReadable);
  if (!typed) throw failure('onlyNumbers', { operation });
  return typed.dtype;
}

const wrapped = (node: Node, size: number | undefined): Handle =>
  size === undefined ? wrap.scalar(node) : wrap.array(node);

export function combine(name: OperatorName, operands: readonly unknown[]): Handle {
  const size = sizeOf(name, operands);
  const dtype = dtypeOf(name, operands);
  checkAccepts(name, OPERATORS[name].accepts, dtype);
  const inputs = operands.map((operand) => operandNode(name, operand, dtype, size ?? 1));
  return wrapped(operate(name, inputs), size);
}

export function clamped(...operands: [unknown, unknown, unknown]): Handle {
  const size = sizeOf('clamp', operands);
  const dtype = dtypeOf('clamp', operands);
  const [value, low, high] = operands.map((operand) => operandNode('clamp', operand, dtype, size ?? 1));
  return wrapped(operate('minimum', [operate('maximum', [value, low]), high]), size);
}

export function select(mask: unknown, ...choices: [unknown, unknown]): Handle {
  const size = sizeOf('where', [mask, ...choices]);
  if (isReadable(mask)) checkAccepts('where', 'bool', mask.dtype);
  const plain = isReadable(mask) && choices.every(isLiteral);
  const dtype = plain ? (typeof choices[0] === 'boolean' ? 'bool' : 'float32') : dtypeOf('where', choices);
  const [yes, no] = choices.map((choice) => operandNode('where', choice, dtype, size ?? 1));
  return wrapped(where(operandNode('where', mask, 'bool', size ?? 1), yes, no), size);
}
