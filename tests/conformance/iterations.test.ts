// Random iterations, some with one step that differs a little, against plain loops.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scope, Valarray, where } from '../../src/index.ts';
import { describeBackends, kernelsRun } from '../support/backends.ts';

const SIZE = 37;
const tabulate = (at) => Int32Array.from({ length: SIZE }, (_, index) => at(index));

// A value is an operand, and what it holds at each position.
const modelled = (operand, at) => ({ operand, model: tabulate(at) });

/** Each keeps all the bits of its first operand in play, so that no wrong step is forgotten. */
const OPERATIONS = [
  (x, y) => modelled(x.operand.add(y.operand), (i) => x.model[i] + y.model[i]),
  (x, y) => modelled(x.operand.sub(y.operand), (i) => x.model[i] - y.model[i]),
  (x, y) => modelled(x.operand.bitXor(y.operand), (i) => x.model[i] ^ y.model[i]),
  (x) => modelled(x.operand.mul(69069), (i) => Math.imul(x.model[i], 69069)),
  (x) => modelled(x.operand.bitXor(x.operand.shr(7)), (i) => x.model[i] ^ (x.model[i] >> 7)),
  (x) =>
    modelled(x.operand.add(x.operand.astype('int8').astype('int32')), (i) => x.model[i] + ((x.model[i] << 24) >> 24)),
  (x) => modelled(x.operand.add(x.operand.astype('uint8').astype('int32')), (i) => x.model[i] + (x.model[i] & 255)),
  (x, y) =>
    modelled(where(x.operand.lt(y.operand), x.operand.bitNot(), x.operand), (i) =>
      x.model[i] < y.model[i] ? ~x.model[i] : x.model[i],
    ),
];

/** The first four are arrays: stored, not yet computed, all one number, and shifted. */
function createInvariants() {
  const stored = tabulate((i) => Math.imul(i + 1, 0x9e3779b1));
  const array = Valarray.from(stored);
  return [
    modelled(array, (i) => stored[i]),
    modelled(Valarray.iota(SIZE, 'int32').mul(3), (i) => 3 * i),
    modelled(Valarray.full(SIZE, 5, 'int32'), () => 5),
    modelled(array.cshift(1), (i) => stored[(i + 1) % SIZE]),
    modelled(array.max(), () => Math.max(...stored)),
    modelled(array.min(), () => Math.min(...stored)),
    modelled(11, () => 11),
    modelled(12, () => 12),
  ];
}

/** Each line works on the result of the line before, with an invariant or an earlier value of the same step. */
function applyLines(lines, state, invariants, values) {
  const own = [state];
  for (const [operation, other] of lines) {
    const choices = [...invariants, ...own];
    own.push(OPERATIONS[operation](own.at(-1), choices[other % choices.length]));
  }
  values.push(...own.slice(1));
  return own.at(-1);
}

const line = fc.tuple(fc.nat(OPERATIONS.length - 1), fc.nat(13));
const iterations = fc.record({
  lines: fc.array(line, { minLength: 2, maxLength: 6 }),
  steps: fc.integer({ min: 120, max: 260 }),
  start: fc.nat(3),
  odd: fc.option(fc.record({ step: fc.nat(119), place: fc.nat(), part: fc.nat(1), line }), { freq: 3 }),
  alsoRead: fc.option(fc.nat(), { freq: 2 }),
  readLater: fc.nat(),
  scoped: fc.boolean(),
});

function build({ lines, steps, start, odd, alsoRead, readLater }) {
  const invariants = createInvariants();
  const oddLines = lines.map((old, place) =>
    odd && place === odd.place % lines.length ? old.with(odd.part, odd.line[odd.part]) : old,
  );
  const values = [];
  let state = invariants[start];
  for (let step = 0; step < steps; step++) {
    state = applyLines(step === odd?.step ? oddLines : lines, state, invariants, values);
  }
  if (alsoRead !== null) state = OPERATIONS[0](state, values[alsoRead % values.length]);
  return [state, values[readLater % values.length]];
}

describeBackends('random iterations', (backend) => {
  test('give what plain loops give, at the end and on the way', async () => {
    let runs = 0;
    let looped = 0;
    const property = fc.asyncProperty(iterations, async (iteration) => {
      const [last, earlier] = iteration.scoped ? scope(() => build(iteration)) : build(iteration);
      const before = kernelsRun(backend);
      // Only a loop is planned as fewer kernels than this.
      const planned = Number((await last.operand.explain()).match(/runs (\d+) kernel/)[1]);
      looped += planned < (iteration.steps * iteration.lines.length) / 96;
      runs++;
      expect(await last.operand.data()).toEqual(last.model);
      expect(await earlier.operand.data()).toEqual(earlier.model);
      expect(kernelsRun(backend)).toBeGreaterThan(before);
    });
    await fc.assert(property, { seed: 1, numRuns: backend === 'gpu' ? 25 : 150 });
    expect(looped).toBeGreaterThan(runs / 4);
  });
});
