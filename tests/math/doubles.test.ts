// The quick form of `npm run accuracy` for float64. The conformance tests show that the GPU has the same bits.
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../scripts/accuracy/evaluate.ts';
import { FLOAT64 } from '../../scripts/accuracy/formats.ts';
import { FUNCTIONS, NAMES } from '../../scripts/accuracy/functions.ts';
import { inputsOf } from '../../scripts/accuracy/inputs.ts';
import { worstDoubleError } from '../../scripts/accuracy/long-double.ts';
import { hasCompiler } from '../differential/reference.ts';

const { sampledInputs, specialInputs } = inputsOf(FLOAT64);

const cannotRun = !process.env.CI && !hasCompiler();
if (cannotRun) console.warn('The accuracy of float64 was not measured, because g++ is not installed.');

describe.skipIf(cannotRun)('against long double', () => {
  it.each(NAMES)('%s keeps its bound over the whole range, with the special values of C', async (name) => {
    for (const inputs of [specialInputs(name), sampledInputs(name, 2 ** 16, 1)]) {
      const { ulps, at } = worstDoubleError(name, inputs, await evaluate(name, inputs));
      expect(ulps, at).toBeLessThanOrEqual(FUNCTIONS[name].bound);
    }
  });

  it.each([
    [4, 2 + 2 ** -50, 2],
    [1 + 2 ** -52, 1, 0.5],
    [-0, 0, Infinity],
    [-1, NaN, 0],
    [-1, 1, Infinity],
    [1, NaN, Infinity],
  ])('the measure finds that sqrt(%d) = %d is off by %d ULP', (square, root, ulps) => {
    const found = worstDoubleError('sqrt', [Float64Array.of(9, square)], Float64Array.of(3, root));
    expect(found.ulps).toBeCloseTo(ulps, 2);
  });
});
