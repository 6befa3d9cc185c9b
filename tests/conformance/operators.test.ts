// Every operator, for every element type, in every operand form, against the model.
import { expect, it } from 'vitest';
import * as exported from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, expectData, expectElements, withinUlps } from '../support/expectations.ts';
import { ALL_TYPES, COMPARISONS, COMPOUND, evaluate, isFloat, resultType, UNARY_FUNCTIONS } from '../support/model.ts';
import {
  arrayOf,
  edgeValues,
  element,
  PAST_A_MILLION,
  RAGGED_SIZES,
  repeated,
  sampleValues,
} from '../support/samples.ts';

const library = { ...exported };

function binaryOperators(dtype) {
  const ordered = [...COMPARISONS, 'minimum', 'maximum'];
  if (dtype === 'bool') return [...ordered, 'bitAnd', 'bitOr', 'bitXor'];
  return [...COMPOUND, ...ordered, ...(isFloat(dtype) ? ['pow', 'atan2'] : [])];
}

function unaryOperators(dtype) {
  if (dtype === 'bool') return ['not'];
  const floatsOnly = [...UNARY_FUNCTIONS, 'floor', 'ceil', 'round', 'sign', 'isNaN', 'isFinite'];
  return ['pos', 'neg', 'bitNot', 'not', 'abs', ...(isFloat(dtype) ? floatsOnly : [])];
}

/** The documented bounds. Everything else is exact. */
function allowedUlps(name) {
  return { pow: 16, atan2: 6, tan: 6, tanh: 6 }[name] ?? (UNARY_FUNCTIONS.includes(name) ? 4 : 0);
}

const hasShader = (name, dtype) => !(isFloat(dtype) && /^(mod|bit|sh[lr])/.test(name));

// A prime, so that the pattern never lines up with a vector or a tile.
const PERIOD = 331;

/** Every pair of edge values, then arbitrary ones, at each size. */
function operandsOf(dtype) {
  const edges = edgeValues(dtype);
  const padded = (values, seed) => [...values, ...sampleValues(dtype, PERIOD - values.length, seed)];
  const left = padded(
    edges.flatMap(() => edges),
    1,
  );
  const right = padded(
    edges.flatMap((value) => edges.map(() => value)),
    2,
  );
  const arrays = [...RAGGED_SIZES, PAST_A_MILLION].map((size) =>
    [left, right].map((pattern) => library.Valarray.from(repeated(pattern, size, dtype), dtype)),
  );
  const scalars = edges.map((value) => arrayOf([value], dtype).max());
  return { edges, left, right, arrays, scalars };
}

describeBackends('operators', (backend) => {
  for (const dtype of ALL_TYPES) {
    let operands: ReturnType<typeof operandsOf>;

    function sweep(name, checkForms) {
      it(`${name} on ${dtype}`, async () => {
        operands ??= operandsOf(dtype);
        const isClose = withinUlps(allowedUlps(name), dtype);
        const type = resultType(name, dtype);
        const checks = [];
        const { dispatches } = await cost(() => {
          checkForms({
            array(form, result, pattern, size = pattern.length) {
              expect([result.dtype, result.size], form).toEqual([type, size]);
              checks.push(expectData(result, repeated(pattern, size, type), form, isClose));
              result.dispose();
            },
            scalars(form, results, expected) {
              const elements = expected.map((value) => element(value, type));
              checks.push(Promise.all(results).then((values) => expectElements(values, elements, form, isClose)));
            },
          });
          return Promise.all(checks);
        });
        if (backend === 'gpu' && hasShader(name, dtype)) expect(dispatches).toBeGreaterThan(0);
      });
    }

    for (const name of binaryOperators(dtype)) {
      sweep(name, (check) => {
        const { edges, left, right, arrays, scalars } = operands;
        const free = library[name];
        const compound = (form, target, operand, expected) => {
          if (!COMPOUND.includes(name)) return;
          expect(target[`${name}Assign`](operand)).toBe(target);
          check.array(form, target, expected);
        };

        const pairwise = left.map((value, index) => evaluate(name, dtype, value, right[index]));
        for (const [a, b] of arrays) check.array('a.op(b)', a[name](b), pairwise, a.size);
        check.array('op(a, b)', free(arrayOf(left, dtype), arrayOf(right, dtype)), pairwise);
        compound('a.opAssign(b)', arrayOf(left, dtype), arrayOf(right, dtype), pairwise);

        const a = arrayOf(edges, dtype);
        edges.forEach((value, index) => {
          const onRight = edges.map((other) => evaluate(name, dtype, other, value));
          const onLeft = edges.map((other) => evaluate(name, dtype, value, other));
          for (const [label, operand] of [
            [`${value}`, element(value, dtype)],
            [`Scalar ${value}`, scalars[index]],
          ]) {
            check.array(`a.op(${label})`, a[name](operand), onRight);
            check.array(`op(${label}, a)`, free(operand, a), onLeft);
            if (index > 1) continue;
            check.array(`op(a, ${label})`, free(a, operand), onRight);
            compound(`a.opAssign(${label})`, a.copy(), operand, onRight);
          }
        });
        const last = edges.length - 1;
        const results = scalars.map((scalar, index) => scalar[name](scalars[last - index]));
        const expected = edges.map((value, index) => evaluate(name, dtype, value, edges[last - index]));
        check.scalars('scalar.op(scalar)', results, expected);
      });
    }

    for (const name of unaryOperators(dtype)) {
      sweep(name, (check) => {
        const { edges, left, arrays, scalars } = operands;
        const expected = left.map((value) => evaluate(name, dtype, value));
        for (const [a] of arrays) check.array('a.op()', a[name](), expected, a.size);
        check.array('op(a)', library[name](arrayOf(left, dtype)), expected);
        check.scalars(
          'scalar.op()',
          scalars.map((scalar) => scalar[name]()),
          expected.slice(0, edges.length),
        );
      });
    }
  }
});
