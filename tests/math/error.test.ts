// The measure that every accuracy test trusts.
import { expect, it } from 'vitest';
import { ulpError, worstError } from '../../scripts/accuracy/error.ts';

it.each([
  [1 + 2 ** -22, 1, 2],
  [1, 1 - 2 ** -25, 0.5],
  [0, 3 * 2 ** -149, 3],
  [Infinity, 1e39, 0],
  [Infinity, 2 ** 128 - 2 ** 104, 1],
  [NaN, NaN, 0],
  [NaN, 1, Infinity],
  [1, NaN, Infinity],
  [0, -0, Infinity],
  [0, -1e-50, Infinity],
  [3e38, Infinity, Infinity],
])('%d for %d is off by %d ULP', (actual, exact, ulps) => {
  expect(ulpError(actual, exact)).toBe(ulps);
});

it('names the worst call', () => {
  const results = Float32Array.of(1, 2 + 2 ** -20, 3 + 2 ** -22);
  expect(worstError('sqrt', [Float32Array.of(1, 4, 9)], results)).toEqual({ ulps: 4, at: `sqrt(4) = ${results[1]}` });
});
