// Random programs give the same results in g++'s std::valarray and on each of our backends.
// VALARRAY_PROGRAMS=5000 runs more of them.
import { beforeAll, describe, expect, it } from 'vitest';
import { callInPage, withPage } from '../../scripts/browser.ts';
import { describeBackends } from '../support/backends.ts';
import { expectElements, within } from '../support/expectations.ts';
import { COMPARISONS, COMPOUND, iota, UNARY_FUNCTIONS } from '../support/model.ts';
import { generateProgram } from './generate.ts';
import { runPrograms } from './interpret.ts';
import { hasCompiler, runInCpp } from './reference.ts';

const SEEDS = iota(Math.max(300, Number(process.env.VALARRAY_PROGRAMS ?? 0)));
const PROGRAMS = SEEDS.map(generateProgram);

/** A float may be off by this much of its array's largest magnitude, or of 1 if that is more. Integers are exact. */
const BOUNDS = { float32: 1e-5, float64: 1e-13 };

const cannotRun = !process.env.CI && !hasCompiler();
if (cannotRun) console.warn('The comparison with C++ did not run, because g++ is not installed.');

describe.skipIf(cannotRun)(`${SEEDS.length} random programs`, () => {
  let reference: number[][][];
  beforeAll(() => {
    reference = runInCpp(PROGRAMS);
  });

  function expectSameAsCpp(outputs): void {
    expect([outputs.length, reference.length]).toEqual([SEEDS.length, SEEDS.length]);
    for (const { seed, dtype } of PROGRAMS) {
      const label = `${dtype} program ${seed}`;
      expect(outputs[seed], label).toHaveLength(reference[seed].length);
      for (const [index, expected] of reference[seed].entries()) {
        const scale = Math.max(1, ...expected.map(Math.abs));
        expect(Number.isFinite(scale), `${label} stays finite`).toBe(true);
        expectElements(
          outputs[seed][index],
          expected,
          `${label}, output ${index}`,
          within((BOUNDS[dtype] ?? 0) * scale),
        );
      }
    }
  }

  describeBackends('give what C++ gives', () => {
    it('on the CPU', async () => expectSameAsCpp(await runPrograms(SEEDS)));
  });

  it('give what C++ gives on the GPU', { timeout: 3000 * SEEDS.length }, async () => {
    const { outputs, costs, stats } = await withPage({}, (page) =>
      callInPage(page, '/tests/differential/interpret.ts', 'runProgramsOnGpu', SEEDS),
    );
    expectSameAsCpp(outputs);
    expect(stats.dispatches).toBeGreaterThan(3 * SEEDS.length);
    // Only `apply` has no shader among the operations of a float program.
    const doubles = PROGRAMS.filter(
      ({ dtype, statements }) => dtype === 'float64' && !statements.flat(Infinity).includes('halve'),
    );
    expect(doubles.length).toBeGreaterThan(10);
    for (const { seed } of doubles)
      expect([costs[seed].dispatches > 0, costs[seed].cpuKernels], `program ${seed}`).toEqual([true, 0]);
  });
});

it('the programs use every operator, and write with each through every kind of view', () => {
  const statements = PROGRAMS.flatMap((program) => program.statements);
  const words = new Set(statements.flat(Infinity));
  const others = 'pos neg bitNot not abs pow atan2 shift cshift halve sum min max zeros full set resize swap'.split(
    ' ',
  );
  expect([...COMPOUND, ...COMPARISONS, ...UNARY_FUNCTIONS, ...others].filter((word) => !words.has(word))).toEqual([]);

  const families = { indexArray: 'indices', flags: 'mask', boolArray: 'mask' };
  const writes = statements.filter(([kind]) => /^write(View|Alike)/.test(kind));
  const pairs = new Set(writes.map(([, , name, [selector]]) => `${name} ${families[selector] ?? selector}`));
  expect(pairs.size).toBe((COMPOUND.length + 1) * 4);
});
