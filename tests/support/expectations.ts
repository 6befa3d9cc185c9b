// Assertions that stay quick on a million elements and name the first one at fault.
import { expect } from 'vitest';
import { stats, ValarrayError } from '../../src/index.ts';

/** A test of two numbers: equal to the sign of zero, or both finite and within `ulps` units in the last place. */
export function withinUlps(ulps: number, dtype = 'float32') {
  const [precision, leastExponent] = dtype === 'float32' ? [23, -126] : [52, -1022];
  return (actual: number, expected: number): boolean => {
    if (expected === 0 || !Number.isFinite(expected)) return Object.is(actual, expected);
    const exponent = Math.max(Math.floor(Math.log2(Math.abs(expected))), leastExponent);
    return Math.abs(actual - expected) <= ulps * 2 ** (exponent - precision);
  };
}

/** For results of float arithmetic whose zeros may have either sign. */
export const equalAsNumbers = (actual: number, expected: number): boolean => actual === expected;

/** A loop that sees only one kind of array stays quick. */
function firstMismatch(actual: Float64Array, expected: Float64Array, isClose): number {
  for (let index = 0; index < expected.length; index++) {
    if (!Object.is(actual[index], expected[index]) && !isClose(actual[index], expected[index])) return index;
  }
  return -1;
}

export function expectElements(actual, expected, label = 'elements', isClose = Object.is): void {
  expect(actual.length, `${label}: length`).toBe(expected.length);
  expect(typeof actual[0], `${label}: type`).toBe(typeof expected[0]);
  const index = firstMismatch(new Float64Array(actual), new Float64Array(expected), isClose);
  if (index >= 0) expect(actual[index], `${label}: element ${index} of ${expected.length}`).toBe(expected[index]);
}

/** Reads an array or a view. Bools are 0 and 1. */
export async function expectData(source, expected, label?, isClose?): Promise<void> {
  expectElements(await source.data(), expected, label, isClose);
}

function expectError(error: unknown, code: string, mentions: unknown[], label: string): void {
  expect(error instanceof ValarrayError, `${label} should fail with ${code}, and gave ${error}`).toBe(true);
  expect(error.code, `${label}: ${error.message}`).toBe(code);
  expect(error.message, label).not.toMatch(/\{\w+\}|\[object /);
  for (const mention of mentions) expect(error.message, label).toContain(String(mention));
}

/** The call itself must throw, with a message that has each of `mentions`. */
export function expectThrow(call: () => unknown, code: string, ...mentions: unknown[]): void {
  let thrown: unknown;
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expectError(thrown, code, mentions, String(call));
}

export async function expectRejection(read: PromiseLike<unknown>, code: string, ...mentions: unknown[]) {
  expectError(await Promise.resolve(read).catch((error) => error), code, mentions, 'the read');
}

/** For a call that returns a promise, and so may either throw or reject. */
export const expectFailure = (call: () => unknown, code: string, ...mentions: unknown[]) =>
  expectRejection(Promise.resolve().then(call), code, ...mentions);

/** How far each of `stats()` moved during `work`. `kernels` adds up both backends. */
export async function cost(work: () => unknown) {
  const before = stats();
  await work();
  const moved = Object.fromEntries(Object.entries(stats()).map(([name, count]) => [name, count - before[name]]));
  return { ...moved, kernels: moved.dispatches + moved.cpuKernels };
}

/** A test of two numbers for `expectElements`. */
export const within = (distance: number) => (actual: number, expected: number) =>
  Math.abs(actual - expected) <= distance;
