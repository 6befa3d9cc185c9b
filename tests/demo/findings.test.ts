import { expect, test } from 'vitest';
import { crossover, largestDifference, worstDifference } from '../../demo/compare/findings.ts';

const sweep = (...times) => times.map(([cpuMs, gpuMs], i) => ({ size: 100 * 4 ** i, cpuMs, gpuMs }));

test('the crossover is where the lines cross on log-log axes', () => {
  expect(crossover(sweep([1, 2], [4, 2]))).toBe(200);
});

test('the crossover is the last crossing, after which the GPU stays ahead', () => {
  expect(crossover(sweep([3, 2], [1, 2], [4, 2], [16, 2]))).toBe(800);
  expect(crossover(sweep([3, 2], [4, 2]))).toBe(100);
});

test('there is no crossover when the CPU is ahead at the end, or alone', () => {
  expect(crossover(sweep([3, 2], [4, 5]))).toBeUndefined();
  expect(crossover(sweep([3], [4]))).toBeUndefined();
  expect(crossover([])).toBeUndefined();
});

test('the largest difference counts a one-sided NaN, and not a shared one', () => {
  expect(largestDifference([1, 5, NaN, Infinity], [2, 8, NaN, Infinity])).toEqual({ absolute: 3, at: 8 });
  expect(largestDifference([NaN, 5], [2, 8])).toEqual({ absolute: Infinity, at: 2 });
  const measurements = [1, 7, 3].map((absolute) => ({ difference: { absolute, at: 0 } }));
  expect(worstDifference(measurements).absolute).toBe(7);
});
