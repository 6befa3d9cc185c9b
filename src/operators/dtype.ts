/** The typed array that `data()` gives for each element type. */
export interface DataOf {
  /** Single-precision floats. */
  float32: Float32Array;
  /** Double-precision floats. A GPU computes them exactly, in integer arithmetic, and so more slowly than `float32`. */
  float64: Float64Array;
  /** Signed 32-bit integers. */
  int32: Int32Array;
  /** Unsigned 32-bit integers. */
  uint32: Uint32Array;
  /** Signed 16-bit integers. */
  int16: Int16Array;
  /** Unsigned 16-bit integers. */
  uint16: Uint16Array;
  /** Signed 8-bit integers. */
  int8: Int8Array;
  /** Unsigned 8-bit integers. */
  uint8: Uint8Array;
  /** 0 for false and 1 for true. */
  bool: Uint8Array;
}

/** One of the nine real element types. `ElementType` adds the complex ones. */
export type DType = keyof DataOf;
/** The element types with fractions, infinities and NaN. */
export type FloatType = 'float32' | 'float64';
/** The real element types that have arithmetic: all but `bool`. */
export type NumericType = Exclude<DType, 'bool'>;
/** The six integer element types, whose arithmetic wraps. */
export type IntegerType = Exclude<NumericType, FloatType>;

/**
 * Elements as every backend holds them. Narrow integers and bools take a whole 32-bit word, sign- or zero-extended
 * and always within their type's range, because a shader cannot store less than a word without atomics.
 */
export type Words = Float32Array | Float64Array | Int32Array | Uint32Array;

interface ArrayType<T> {
  new (source: number | ArrayLike<number>): T;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

export interface DTypeInfo {
  readonly kind: 'float' | 'signed' | 'unsigned' | 'bool';
  readonly bits: number;
  readonly min: number;
  readonly max: number;
  readonly Data: ArrayType<DataOf[DType]>;
  readonly Words: ArrayType<Words>;
}

export const DTYPES: Readonly<Record<DType, DTypeInfo>> = {
  float32: { kind: 'float', bits: 32, min: -Infinity, max: Infinity, Data: Float32Array, Words: Float32Array },
  float64: { kind: 'float', bits: 64, min: -Infinity, max: Infinity, Data: Float64Array, Words: Float64Array },
  int32: { kind: 'signed', bits: 32, min: -0x80000000, max: 0x7fffffff, Data: Int32Array, Words: Int32Array },
  uint32: { kind: 'unsigned', bits: 32, min: 0, max: 0xffffffff, Data: Uint32Array, Words: Uint32Array },
  int16: { kind: 'signed', bits: 16, min: -0x8000, max: 0x7fff, Data: Int16Array, Words: Int32Array },
  uint16: { kind: 'unsigned', bits: 16, min: 0, max: 0xffff, Data: Uint16Array, Words: Uint32Array },
  int8: { kind: 'signed', bits: 8, min: -0x80, max: 0x7f, Data: Int8Array, Words: Int32Array },
  uint8: { kind: 'unsigned', bits: 8, min: 0, max: 0xff, Data: Uint8Array, Words: Uint32Array },
  bool: { kind: 'bool', bits: 1, min: 0, max: 1, Data: Uint8Array, Words: Uint32Array },
};

/** The most elements in one array. The sum of two positions still fits a signed 32-bit integer. */
export const MAX_SIZE = 2 ** 30;

export const isFloat = (dtype: DType): boolean => dtype === 'float32' || dtype === 'float64';
export const isInteger = (dtype: DType): boolean => dtype !== 'bool' && !isFloat(dtype);
export const bytesOf = (size: number, dtype: DType): number => size * DTYPES[dtype].Words.BYTES_PER_ELEMENT;
