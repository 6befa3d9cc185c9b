// The operators and functions as free functions, so that a plain number may stand on either side.
import type { DType, FloatType } from '../graph/dtype.ts';
import type { OperatorName } from '../graph/operators.ts';
import { clamped, combine, select } from './elementwise.ts';
import type { Expression } from './expression.ts';
import type { Scalar } from './scalar.ts';
import type { Literal, OneValue, Operand, Result, Shape } from './types.ts';
import type { Valarray } from './valarray.ts';

/** `R` is the result's type where it is not the operands'. */
type Or<R extends DType | undefined, D extends DType> = R extends DType ? R : D;

type Unary<Accepted extends DType = DType, R extends DType | undefined = undefined> = <
  D extends Accepted,
  S extends Shape,
>(
  operand: Expression<D, S>,
) => Result<S, number, Or<R, D>>;

interface Binary<Accepted extends DType = DType, R extends DType | undefined = undefined> {
  <D extends Accepted>(left: Expression<D, 'scalar'>, right: OneValue<NoInfer<D>>): Scalar<Or<R, D>>;
  <D extends Accepted>(left: Literal<NoInfer<D>>, right: Expression<D, 'scalar'>): Scalar<Or<R, D>>;
  <D extends Accepted>(left: Expression<D>, right: Operand<NoInfer<D>>): Valarray<Or<R, D>>;
  <D extends Accepted>(left: Operand<NoInfer<D>>, right: Expression<D>): Valarray<Or<R, D>>;
}

const unary = <F>(name: OperatorName): F => ((operand: unknown) => combine(name, [operand])) as F;
const binary = <F>(name: OperatorName): F => ((left: unknown, right: unknown) => combine(name, [left, right])) as F;

export const add: Binary = binary('add');
export const sub: Binary = binary('sub');
export const mul: Binary = binary('mul');
export const div: Binary = binary('div');
export const mod: Binary = binary('mod');
export const bitAnd: Binary = binary('bitAnd');
export const bitOr: Binary = binary('bitOr');
export const bitXor: Binary = binary('bitXor');
export const shl: Binary = binary('shl');
export const shr: Binary = binary('shr');
export const minimum: Binary = binary('minimum');
export const maximum: Binary = binary('maximum');

export const eq: Binary<DType, 'bool'> = binary('eq');
export const ne: Binary<DType, 'bool'> = binary('ne');
export const lt: Binary<DType, 'bool'> = binary('lt');
export const le: Binary<DType, 'bool'> = binary('le');
export const gt: Binary<DType, 'bool'> = binary('gt');
export const ge: Binary<DType, 'bool'> = binary('ge');
export const and: Binary<DType, 'bool'> = binary('and');
export const or: Binary<DType, 'bool'> = binary('or');

export const pow: Binary<FloatType> = binary('pow');
export const atan2: Binary<FloatType> = binary('atan2');

export const pos: Unary = unary('pos');
export const neg: Unary = unary('neg');
export const bitNot: Unary = unary('bitNot');
export const abs: Unary = unary('abs');
export const floor: Unary = unary('floor');
export const ceil: Unary = unary('ceil');
export const round: Unary = unary('round');
export const sign: Unary = unary('sign');

export const acos: Unary<FloatType> = unary('acos');
export const asin: Unary<FloatType> = unary('asin');
export const atan: Unary<FloatType> = unary('atan');
export const cos: Unary<FloatType> = unary('cos');
export const cosh: Unary<FloatType> = unary('cosh');
export const exp: Unary<FloatType> = unary('exp');
export const log: Unary<FloatType> = unary('log');
export const log10: Unary<FloatType> = unary('log10');
export const sin: Unary<FloatType> = unary('sin');
export const sinh: Unary<FloatType> = unary('sinh');
export const sqrt: Unary<FloatType> = unary('sqrt');
export const tan: Unary<FloatType> = unary('tan');
export const tanh: Unary<FloatType> = unary('tanh');

export const not: Unary<DType, 'bool'> = unary('not');
const isNotANumber: Unary<DType, 'bool'> = unary('isNaN');
const isFiniteNumber: Unary<DType, 'bool'> = unary('isFinite');

export { isFiniteNumber as isFinite, isNotANumber as isNaN };

/** `minimum(maximum(value, low), high)`. */
export function clamp<D extends DType>(
  value: Expression<D, 'scalar'>,
  low: OneValue<NoInfer<D>>,
  high: OneValue<NoInfer<D>>,
): Scalar<D>;
export function clamp<D extends DType>(value: Operand<D>, low: Operand<D>, high: Operand<D>): Valarray<D>;
export function clamp(value: unknown, low: unknown, high: unknown): unknown {
  return clamped(value, low, high);
}

/** `yes` where the mask is true, and `no` elsewhere. Two plain numbers give float32. */
export function where<S extends Shape>(
  mask: Expression<'bool', S>,
  yes: number,
  no: number,
): Result<S, number, 'float32'>;
export function where<S extends Shape>(
  mask: Expression<'bool', S>,
  yes: boolean,
  no: boolean,
): Result<S, number, 'bool'>;
export function where<D extends DType>(
  mask: OneValue<'bool'>,
  yes: Expression<D, 'scalar'>,
  no: OneValue<NoInfer<D>>,
): Scalar<D>;
export function where<D extends DType>(
  mask: OneValue<'bool'>,
  yes: Literal<NoInfer<D>>,
  no: Expression<D, 'scalar'>,
): Scalar<D>;
export function where<D extends DType>(mask: Operand<'bool'>, yes: Expression<D>, no: Operand<NoInfer<D>>): Valarray<D>;
export function where<D extends DType>(mask: Operand<'bool'>, yes: Operand<NoInfer<D>>, no: Expression<D>): Valarray<D>;
export function where(mask: unknown, yes: unknown, no: unknown): unknown {
  return select(mask, yes, no);
}
