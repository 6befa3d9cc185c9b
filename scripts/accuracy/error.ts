// Errors in units in the last place (ULP) of the exact result.
import type { Floats } from './formats.ts';
import { FUNCTIONS, type FunctionName, type Promised } from './functions.ts';
import type { Inputs } from './inputs.ts';

const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

const double = new DataView(new ArrayBuffer(8));

/** The gap between the float32 values around a size. */
function unitAt(size: number): number {
  double.setFloat64(0, Math.min(Math.max(size, 2 ** -126), 2 ** 127));
  double.setUint32(0, double.getUint32(0) & 0x7ff00000);
  double.setUint32(4, 0);
  return double.getFloat64(0) * 2 ** -23;
}

/** Infinite for a wrong sign, or a miss of an exact zero, infinity or NaN. An overflow counts as 2^128. */
export function ulpError(actual: number, exact: number): number {
  if (exact === 0 || !Number.isFinite(exact)) return Object.is(actual, exact) ? 0 : Infinity;
  if (Number.isNaN(actual) || isNegative(actual) !== isNegative(exact)) return Infinity;
  const size = Math.min(Math.abs(exact), 2 ** 128);
  return Math.abs(Math.min(Math.abs(actual), 2 ** 128) - size) / unitAt(size);
}

export interface Worst {
  readonly ulps: number;
  /** The call and its result. */
  readonly at: string;
}

export const describeCall = (name: string, inputs: Inputs<Floats>, results: Floats, place: number): string =>
  `${name}(${inputs.map((input) => input[place]).join(', ')}) = ${results[place]}`;

export function worstError(name: FunctionName, inputs: Inputs, results: Float32Array): Worst {
  const { exact } = FUNCTIONS[name] as Promised;
  const [a, b = a] = inputs;
  let [ulps, worst] = [0, 0];
  for (let place = 0; place < a.length; place++) {
    const error = ulpError(results[place], exact(a[place], b[place]));
    if (error > ulps) [ulps, worst] = [error, place];
  }
  return { ulps, at: describeCall(name, inputs, results, worst) };
}
