import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { doubleConstantsSource } from '../../scripts/coefficients/double-source.ts';
import { minimax } from '../../scripts/coefficients/minimax.ts';
import { constantsSource } from '../../scripts/coefficients/source.ts';

it.each([
  ['math', constantsSource],
  ['doubles', doubleConstantsSource],
])('the committed constants of %s are those that the script derives', (folder, derive) => {
  expect(readFileSync(new URL(`../../src/operators/${folder}/constants.ts`, import.meta.url), 'utf8')).toBe(derive());
});

it("the best quadratic for x³ on [-1, 1] is Chebyshev's, 3x/4", () => {
  const { coefficients, error } = minimax({ f: (x) => x ** 3, weight: () => 1, from: -1, to: 1, terms: 3 });
  expect(coefficients).toEqual([0, 0.75, 0].map((c) => expect.closeTo(c, 2)));
  expect(error * 2 ** -24).toBeCloseTo(0.25, 2);
});
