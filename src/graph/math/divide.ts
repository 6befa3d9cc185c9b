import type { Builder, Value } from './builder.ts';

export const divide = (m: Builder, a: Value, b: Value): Value => m.fdiv(a, b);
