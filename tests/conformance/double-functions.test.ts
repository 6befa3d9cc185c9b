// float64's functions give the same bits on every backend. tests/math/doubles.test.ts holds those bits to their bounds.
import { expect, it } from 'vitest';
import { evaluate } from '../../scripts/accuracy/evaluate.ts';
import { FLOAT64 } from '../../scripts/accuracy/formats.ts';
import { NAMES } from '../../scripts/accuracy/functions.ts';
import { inputsOf } from '../../scripts/accuracy/inputs.ts';
import { OPERATORS } from '../../src/operators/table.ts';
import { describeBackends, useBackend } from '../support/backends.ts';
import { cost } from '../support/expectations.ts';
import { tabulate } from '../support/model.ts';

const { sampledInputs, specialInputs } = inputsOf(FLOAT64);

const joined = (a, b) => a.map((first, place) => Float64Array.from([...first, ...b[place]]));
const doubles = (...inputs) => inputs.map((input) => Float64Array.from(input));

function expectSame(name, inputs, actual, expected) {
  const at = actual.findIndex((value, place) => !Object.is(value, expected[place]));
  expect(actual).toHaveLength(inputs[0].length);
  expect(at, `${name}(${inputs.map((input) => input[at])}) is ${actual[at]}, not ${expected[at]}`).toBe(-1);
}

describeBackends('the functions of float64', (backend) => {
  async function computed(name, inputs) {
    let results: Float64Array;
    const spent = await cost(async () => (results = await evaluate(name, inputs)));
    if (backend === 'gpu') expect([spent.dispatches > 0, spent.cpuKernels]).toEqual([true, 0]);
    return results;
  }

  it.each(NAMES)('%s has the same bits on another backend', async (name) => {
    const inputs = joined(specialInputs(name), sampledInputs(name, 2 ** 13, 2));
    await useBackend(backend === 'javascript' ? 'wasm' : 'javascript');
    const expected = await evaluate(name, inputs).finally(() => useBackend(backend));
    expectSame(name, inputs, await computed(name, inputs), expected);
  });

  it.each(['lerp', 'smoothstep'])('%s follows its formula to the bit', async (name) => {
    const [specials] = specialInputs('abs');
    const triples = [0, 1, 2].map((digit) =>
      tabulate(
        specials.length ** 3,
        (place) => specials[Math.floor(place / specials.length ** digit) % specials.length],
      ),
    );
    const inputs = joined(
      triples,
      [1, 2, 3].flatMap((seed) => sampledInputs('asin', 2 ** 12, seed)),
    );
    const formula = OPERATORS[name].scalar('float64', 'float64');
    const expected = inputs[0].map((a, place) => formula(a, inputs[1][place], inputs[2][place]));
    expectSame(name, inputs, await computed(name, inputs), expected);
  });

  it('gives the exact results that a program may count on', async () => {
    const tens = tabulate(23, (power) => Number(`1e${power}`));
    const powers = tabulate(2098, (place) => place - 1074);
    const twos = powers.map((power) => (power < 0 ? 2 ** (power + 100) / 2 ** 100 : 2 ** power));
    const odd = [Math.PI, 0.1, 1e300, 5e-324, -7.3];
    const cases = [
      ['pow', [tens.map(() => 10), tens.keys()], tens],
      ['pow', [powers.map(() => 2), powers], twos],
      ['pow', [odd, odd.map(() => 1)], odd],
      ['pow', [odd, odd.map(() => 2)], odd.map((x) => x * x)],
      [
        'pow',
        [
          [3, -3, 7, 4095],
          [33, 33, 18, 4],
        ],
        [3n ** 33n, -(3n ** 33n), 7n ** 18n, 4095n ** 4n].map(Number),
      ],
      ['log10', [tens], [...tens.keys()]],
      ['log2', [twos], powers],
      [
        'hypot',
        [
          [3, 3 * 2 ** 700],
          [4, 2 ** 702],
        ],
        [5, 5 * 2 ** 700],
      ],
      ['exp', [[0, 1]], [1, Math.E]],
      ['log', [[1, Math.E]], [0, 1]],
      ['acos', [[-1, 0, 1]], [Math.PI, Math.PI / 2, 0]],
      ['atan', [[1, Infinity]], [Math.PI / 4, Math.PI / 2]],
      ['sin', [[Math.PI / 2, Math.PI]], [1, 1.2246467991473532e-16]],
      ['cos', [[0, Math.PI]], [1, -1]],
      [
        'wrap',
        [
          [1e300, -1e-300],
          [7, 50],
        ],
        [1e300 % 7, 50 - 2 ** -47],
      ],
    ];
    for (const [name, operands, expected] of cases) {
      const inputs = doubles(...operands);
      expectSame(name, inputs, await computed(name, inputs), expected);
    }
  });
});
