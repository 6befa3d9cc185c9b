// Runs a parsed formula through the same code as the methods, so that both forms fuse and fail alike.
import { isComplexLiteral } from '../array/checks.ts';
import { arityOf, type Elementwise, elementwise, isPart, wrapped } from '../array/elementwise.ts';
import { type Handle, KIND, VALUE } from '../array/handle.ts';
import { isLiteral, isReadable, shapeOf } from '../array/operands.ts';
import { OPERATORS } from '../operators/table.ts';
import { calcFailure, failureAt } from './errors.ts';
import type { Operation, Program } from './parse.ts';
import { SLOT } from './tokens.ts';

type Plain = number | boolean;

/** Plain values are computed as JavaScript would have done outside the formula: in doubles. */
function fold(operation: Operation, operands: readonly Plain[]): Plain {
  const [a, b, c] = operands.map(Number);
  if (operation === 'where') return operands[a ? 1 : 2];
  if (operation === 'clamp') return Math.min(Math.max(a, b), c);
  if (isPart(operation)) return { real: a, imag: 0, conj: a, arg: Math.atan2(0, a), norm: a * a }[operation];
  const { scalar, givesBool } = OPERATORS[operation];
  const result = scalar('float64', givesBool ? 'bool' : 'float64')(a, b, c);
  return givesBool ? result !== 0 : result;
}

/** As in C, a condition may have any type, and holds unless it is zero. */
function truthOf(value: unknown): unknown {
  if (!isReadable(value)) return Number(value) !== 0;
  return value.dtype === 'bool' ? value : operatorFor('ne')(value, 0);
}

const operators = new Map<Operation, Elementwise>();

/** A loop evaluates its formulas in every step, so each operator's function is made once. */
function operatorFor(operation: Operation): Elementwise {
  let operator = operators.get(operation);
  if (!operator) {
    operator = elementwise(operation);
    operators.set(operation, operator);
  }
  return operator;
}

function apply(operation: Operation, operands: unknown[]): unknown {
  if (operation === 'where') operands[0] = truthOf(operands[0]);
  if (operands.every(isLiteral)) return fold(operation, operands);
  const [a, b, c] = operands;
  if (operation === 'and' || operation === 'or') return operatorFor(operation)(truthOf(a), truthOf(b));
  return operatorFor(operation)(a, b, c);
}

/** A square is a product, which costs far less than `pow` and serves integers too. */
const power = ([base, exponent]: unknown[]): unknown =>
  exponent === 2 ? apply('mul', [base, base]) : apply('pow', [base, exponent]);

/** `values` holds a template's values by position, or a formula's by name. */
export function evaluate({ text, steps }: Program, values: object): Handle {
  const stack: unknown[] = [];
  for (const step of steps) {
    if (step.kind === 'number') stack.push(step.value);
    else if (step.kind === 'apply') stack.push(apply(step.operation, stack.splice(-arityOf(step.operation))));
    else if (step.kind === 'power') stack.push(power(stack.splice(-2)));
    else {
      const { key, at } = step;
      const isGiven = typeof key === 'number' ? key in values : Object.prototype.propertyIsEnumerable.call(values, key);
      if (!isGiven) {
        const known = Array.isArray(values) ? [] : Object.keys(values);
        throw failureAt(text, at, 'calcUnknownName', { name: key, known: known.join(', ') || SLOT });
      }
      const value: unknown = Reflect.get(values, key);
      if (isReadable(value) ? value[KIND] === 'mask' : !isLiteral(value) && !isComplexLiteral(value))
        throw failureAt(text, at, 'calcBadValue');
      stack.push(value);
    }
  }
  const [result] = stack;
  if (!isReadable(result)) throw calcFailure('calcNoArray');
  // A handle of its own, even when the formula is one of its values and nothing more.
  return wrapped(result[VALUE]('calc'), shapeOf('calc', result));
}
