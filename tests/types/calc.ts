// Checked by tsc and never run.
import { calc, type Scalar, Valarray } from 'valarray';
import { expectTypeOf } from 'vitest';

const floats = Valarray.iota(3, 'float32');
const integers = Valarray.iota(3, 'int32');
const mask = floats.gt(1);

const sum = calc`${floats} + ${2} * ${floats.sum()}`;
expectTypeOf(sum).toEqualTypeOf<Valarray<'float32'>>();
const chosen = calc`${mask} ? ${integers} : 0`;
expectTypeOf(chosen).toEqualTypeOf<Valarray<'int32'>>();
const both = calc`${mask} && !${mask}`;
expectTypeOf(both).toEqualTypeOf<Valarray<'bool'>>();
const compared = calc<'bool'>`${integers} > 0`;
expectTypeOf(compared).toEqualTypeOf<Valarray<'bool'>>();
const single = calc`${integers.sum()} / 2`;
expectTypeOf(single).toEqualTypeOf<Scalar<'int32'>>();
const named = calc('i % n', { i: integers, n: 2 });
expectTypeOf(named).toEqualTypeOf<Valarray<'int32'>>();

floats.view(calc<'bool'>`${integers} % 2 == 0`).fill(0);

// @ts-expect-error a string is no operand
calc`${floats} + ${'1'}`;
