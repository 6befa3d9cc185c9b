// Checked by tsc and never run.
import {
  add,
  type GSliceArray,
  gslice,
  type IndirectArray,
  lt,
  type MaskArray,
  type Scalar,
  type SliceArray,
  scope,
  sin,
  slice,
  sub,
  swap,
  Valarray,
  type ValarrayError,
  where,
} from 'valarray';
import { expectTypeOf } from 'vitest';

const floats = new Valarray(4);
const ints = new Valarray(4, 'int32');
const mask = floats.gt(0);

// The element type follows from the source.
expectTypeOf(floats).toEqualTypeOf<Valarray<'float32'>>();
expectTypeOf(Valarray.from([1, 2])).toEqualTypeOf<Valarray<'float32'>>();
expectTypeOf(Valarray.from([true])).toEqualTypeOf<Valarray<'bool'>>();
expectTypeOf(Valarray.from([1], 'uint16')).toEqualTypeOf<Valarray<'uint16'>>();
expectTypeOf(Valarray.from(new Float64Array(1))).toEqualTypeOf<Valarray<'float64'>>();
expectTypeOf(Valarray.from(new Uint8Array(1))).toEqualTypeOf<Valarray<'uint8'>>();
expectTypeOf(Valarray.from(new Uint8ClampedArray(1))).toEqualTypeOf<Valarray<'uint8'>>();
expectTypeOf(Valarray.from(ints.view([0]))).toEqualTypeOf<Valarray<'int32'>>();
expectTypeOf(Valarray.full(1, true)).toEqualTypeOf<Valarray<'bool'>>();
expectTypeOf(Valarray.full(1, 2, 'int8')).toEqualTypeOf<Valarray<'int8'>>();

// Operators keep it, and comparisons give bool.
expectTypeOf(ints.add(1).mul(ints).astype('uint8')).toEqualTypeOf<Valarray<'uint8'>>();
expectTypeOf(sub(1, ints)).toEqualTypeOf<Valarray<'int32'>>();
expectTypeOf(lt(1, ints)).toEqualTypeOf<Valarray<'bool'>>();
expectTypeOf(where(mask, 0, ints)).toEqualTypeOf<Valarray<'int32'>>();
expectTypeOf(ints.addAssign(1).fill(0)).toEqualTypeOf<Valarray<'int32'>>();
expectTypeOf(scope(() => ints.neg())).toEqualTypeOf<Valarray<'int32'>>();

// Single values stay single until they meet an array.
expectTypeOf(ints.sum().add(ints.max())).toEqualTypeOf<Scalar<'int32'>>();
expectTypeOf(sin(floats.sum())).toEqualTypeOf<Scalar<'float32'>>();
expectTypeOf(ints.sum().add(ints)).toEqualTypeOf<Valarray<'int32'>>();
expectTypeOf(ints.mean()).toEqualTypeOf<Scalar<'float32'>>();
expectTypeOf(mask.count()).toEqualTypeOf<Scalar<'uint32'>>();

// Reads.
expectTypeOf(await ints.sum()).toEqualTypeOf<number>();
expectTypeOf(await mask.any()).toEqualTypeOf<boolean>();
expectTypeOf(await ints.data()).toEqualTypeOf<Int32Array>();
expectTypeOf(await mask.toArray()).toEqualTypeOf<boolean[]>();
for await (const flag of mask) expectTypeOf(flag).toEqualTypeOf<boolean>();

// Views.
expectTypeOf(ints.view(slice(0, 1, 1))).toEqualTypeOf<SliceArray<'int32'>>();
expectTypeOf(ints.view(gslice(0, [1], [1]))).toEqualTypeOf<GSliceArray<'int32'>>();
expectTypeOf(floats.view(ints)).toEqualTypeOf<IndirectArray<'float32'>>();
expectTypeOf(floats.view(Uint32Array.of(0))).toEqualTypeOf<IndirectArray<'float32'>>();
expectTypeOf(ints.view([true])).toEqualTypeOf<MaskArray<'int32'>>();
expectTypeOf(ints.view(mask).copy()).toEqualTypeOf<Promise<Valarray<'int32'>>>();
ints.view(mask).assign(ints.view(mask)).addAssign([1]);

expectTypeOf<ValarrayError['code']>().toEqualTypeOf<
  | 'SIZE_MISMATCH'
  | 'OUT_OF_RANGE'
  | 'DTYPE'
  | 'BAD_ARGUMENT'
  | 'EMPTY'
  | 'REPEATED_INDEX'
  | 'DISPOSED'
  | 'TOO_LARGE'
  | 'SYNTAX'
  | 'NO_GPU'
  | 'OUT_OF_MEMORY'
  | 'DEVICE_LOST'
>();

// @ts-expect-error two element types
floats.add(ints);
// @ts-expect-error two element types
add(floats, ints);
// @ts-expect-error two element types, although both hold integers
ints.lt(new Valarray(4, 'uint32'));
// @ts-expect-error two element types
floats.mul(ints.sum());
// @ts-expect-error two element types
floats.addAssign(ints);
// @ts-expect-error two element types
floats.assign(ints);
// @ts-expect-error two element types
floats.fill(ints.sum());
// @ts-expect-error two element types
floats.dot(ints);
// @ts-expect-error two element types
floats.clamp(0, ints);
// @ts-expect-error two element types
swap(floats, ints);
// @ts-expect-error two element types
where(mask, floats, ints);
// @ts-expect-error two element types
floats.view([0]).assign(ints.view([0]));
// @ts-expect-error two element types
floats.view(mask).assign(ints.view(mask));
// @ts-expect-error one array type is not another
floats satisfies Valarray<'int32'>;
// @ts-expect-error functions take floats
ints.sin();
// @ts-expect-error functions take floats
sin(ints);
// @ts-expect-error functions take floats
ints.pow(2);
// @ts-expect-error only bools are counted
floats.count();
// @ts-expect-error a boolean is no float
floats.add(true);
// @ts-expect-error a mask is made of bools
where(floats, 1, 0);
// @ts-expect-error floats are no indices
floats.view(floats);
// @ts-expect-error a mask view has no size
floats.view(mask).size;
// @ts-expect-error a mask view is no operand
floats.add(floats.view(mask));
// @ts-expect-error one operand must be an array
add(1, 2);
// @ts-expect-error no such element type
new Valarray(1, 'float16');
// @ts-expect-error a slice is read-only
slice().start = 1;
// @ts-expect-error the size changes only through resize()
floats.size = 1;
