// Between the user's lists and typed arrays, and words.

import { fromWords } from '../graph/build.ts';
import type { Node } from '../graph/node.ts';
import { type Shape, sizeOf } from '../graph/shape.ts';
import { failure } from '../i18n/errors.ts';
import { shown } from '../i18n/shown.ts';
import { type DataOfAny, type ElementType, isComplex, realTypeOf } from '../operators/complex-type.ts';
import { DTYPES, type DType, isFloat, type Words } from '../operators/dtype.ts';
import { copiedToCpu } from '../runtime/transfer.ts';
import { checkSize, isComplexLiteral, toElement, toParts } from './checks.ts';
import { Handle, refuseForeign } from './handle.ts';
import { type Grid, joined, planeCount } from './planes.ts';
import { checkShape, flat, shapeText } from './shapes.ts';
import type { ElementOf } from './types.ts';

type Row = ArrayLike<unknown>;

/** By name, which also holds for subclasses such as Node's Buffer, and for arrays from another realm. */
function dtypeOfTypedArray(list: object): DType | undefined {
  if (!ArrayBuffer.isView(list)) return undefined;
  const name = String((list as Uint8Array)[Symbol.toStringTag])
    .replace(/(Clamped)?Array$/, '')
    .toLowerCase();
  return Object.hasOwn(DTYPES, name) ? (name as DType) : undefined;
}

export const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value && !(value instanceof Handle);

/** A typed array whose buffer has been transferred, or has shrunk from under it, looks empty. Its methods throw. */
function checkAttached(operation: string, list: Uint8Array): void {
  try {
    list.keys();
  } catch (cause) {
    throw failure('detachedBuffer', { operation }, { cause });
  }
}

export function elementsOf(operation: string, list: unknown): Row {
  if (ArrayBuffer.isView(list) && isList(list)) checkAttached(operation, list as Uint8Array);
  else if (!Array.isArray(list)) {
    refuseForeign(operation, list);
    if (!isList(list)) throw failure('notAList', { operation, value: shown(list) });
    return elementsOf(operation, [...list]);
  }
  checkSize(operation, (list as Row).length);
  return list as Row;
}

export function newWords(operation: string, dtype: DType, size: number): Words {
  try {
    return new DTYPES[dtype].Words(size);
  } catch (cause) {
    throw failure('noHostMemory', { operation, size }, { cause });
  }
}

const raggedList = (operation: string, shape: Shape): Error =>
  failure('raggedList', { operation, shape: shapeText(shape) });

/** The innermost lists of a nested list, in order, and the shape that they make. */
function rowsOf(operation: string, list: unknown): { rows: Row[]; shape: Shape } {
  let rows = [elementsOf(operation, list)];
  let shape = flat(rows[0].length);
  while (isList(rows[0][0])) {
    const inner = rows.flatMap((row) =>
      Array.from(row, (each) => (isList(each) ? elementsOf(operation, each) : undefined)),
    );
    const length = inner[0]?.length ?? 0;
    shape = checkShape(operation, [...shape, length]);
    if (inner.some((row) => row?.length !== length)) throw raggedList(operation, shape);
    rows = inner as Row[];
  }
  return { rows, shape };
}

function typeOfRows(rows: readonly Row[]): ElementType {
  const own = dtypeOfTypedArray(rows[0]);
  if (own) return own;
  if (typeof rows[0][0] === 'boolean') return 'bool';
  return rows.some((row) => Array.isArray(row) && row.some(isComplexLiteral)) ? 'complex64' : 'float32';
}

function copyRow(operation: string, row: Row, dtype: ElementType, planes: readonly Words[], start: number): void {
  const own = dtypeOfTypedArray(row);
  const [re, im] = planes;
  if (own && (own === dtype || isFloat(realTypeOf(dtype)))) re.set(row as ArrayLike<number>, start);
  else if (isComplex(dtype)) {
    for (let index = 0; index < row.length; index++) {
      [re[start + index], im[start + index] = 0] = toParts(operation, row[index], dtype);
    }
  } else for (let index = 0; index < row.length; index++) re[start + index] = toElement(operation, row[index], dtype);
}

/** Copies a list, which may be nested. With no `dtype`, the list decides it. */
export function gridOfList(operation: string, list: unknown, wanted?: ElementType): Grid {
  const { rows, shape } = rowsOf(operation, list);
  const dtype = wanted ?? typeOfRows(rows);
  const real = realTypeOf(dtype);
  const planes = Array.from({ length: planeCount(dtype) }, () => newWords(operation, real, sizeOf(shape)));
  for (const [index, row] of rows.entries()) {
    try {
      copyRow(operation, row, dtype, planes, index * row.length);
    } catch (error) {
      throw Array.isArray(row) && row.some(isList) ? raggedList(operation, shape) : error;
    }
  }
  return { planes: planes.map((words) => fromWords(words, real)), shape };
}

/** A value as one node, which is paired if it is complex, and its shape. */
export interface Shaped {
  readonly node: Node;
  readonly shape: Shape;
}

export function fromList(operation: string, list: unknown, wanted?: ElementType): Shaped {
  const { planes, shape } = gridOfList(operation, list, wanted);
  return { node: joined(planes), shape };
}

/** A copy of a typed array of the wanted type in the CPU backend's memory, where that is the quicker way. */
export function typedArrayOnCpu(list: unknown, wanted?: ElementType): Shaped | undefined {
  const dtype = dtypeOfTypedArray(list as object);
  const node = dtype && (wanted ?? dtype) === dtype && copiedToCpu(list as Words, dtype);
  return node ? { node, shape: flat(node.size) } : undefined;
}

export function toData<D extends ElementType>([re, im]: readonly Words[], dtype: D): DataOfAny[D] {
  const real = realTypeOf(dtype);
  const { Data, Words } = DTYPES[real];
  if (!im) return (Data === Words ? re : new Data(re)) as DataOfAny[D];
  const interleaved = newWords('data', real, 2 * re.length);
  for (let index = 0; index < re.length; index++) {
    interleaved[2 * index] = re[index];
    interleaved[2 * index + 1] = im[index];
  }
  return interleaved as DataOfAny[D];
}

export const fromElement = <D extends ElementType>(value: number, dtype: D): ElementOf<D> =>
  (dtype === 'bool' ? value !== 0 : value) as ElementOf<D>;

export const elementAt = <D extends ElementType>(planes: readonly Words[], index: number, dtype: D): ElementOf<D> =>
  planes.length === 1
    ? fromElement(planes[0][index], dtype)
    : ({ re: planes[0][index], im: planes[1][index] } as ElementOf<D>);

export const toList = <D extends ElementType>(planes: readonly Words[], dtype: D): ElementOf<D>[] =>
  Array.from(planes[0], (_, index) => elementAt(planes, index, dtype));
