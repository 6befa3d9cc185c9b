// What JavaScript's own functions make of an array.
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { slice, Valarray } from '../../src/index.ts';

const array = Valarray.of(1, 2, 3);

test.each([
  ['Array.from', (source) => Array.from(source)],
  ['a typed array', (source) => new Float32Array(source)],
  ['spreading', (source) => [...source]],
])('%s points to the asynchronous reads', (_, convert) => {
  for (const source of [array, array.view(slice(0, 2, 1)), array.view(array.gt(1))]) {
    expect(() => convert(source)).toThrow(/await a\.data\(\)/);
  }
});

test("Node's console shows the type and size", () => {
  expect(inspect(array)).toBe('Valarray<float32>(3)');
});
