// Random programs with shapes give the same results in NumPy and SciPy and on each of our backends.
// VALARRAY_PROGRAMS=5000 runs more of them, and VALARRAY_SEED=1000 starts from another seed.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { callInPage, withPage } from '../../scripts/browser.ts';
import { findPython } from '../../scripts/setup/find-python.js';
import { describeBackends } from '../support/backends.ts';
import { differences, STEP_NAMES } from './shapes-interpret.ts';

const COUNT = Math.max(300, Number(process.env.VALARRAY_PROGRAMS ?? 0));
const FIRST_SEED = Number(process.env.VALARRAY_SEED ?? 0);
/** On the GPU this many programs have one form, and differ in sizes, slices and elements. That saves shaders. */
const REPEATS = 2;
const GPU_TYPES = 'float32 float32 float32 float64 float64 int32 uint32 int16 uint8 complex64 complex128'.split(' ');

const python = findPython();
const cannotRun = !process.env.CI && !python;
if (cannotRun) console.warn('The comparison with NumPy did not run, because no Python here has NumPy and SciPy.');

function generate(forms: number, repeats: number, dtypes: string[]): string {
  const script = fileURLToPath(new URL('shapes.py', import.meta.url));
  const args = [script, FIRST_SEED, Math.ceil(forms), repeats, ...dtypes].map(String);
  return execFileSync(python ?? 'python3', args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
}

const missingFrom = (programs) =>
  STEP_NAMES.filter((name) => !programs.some(({ steps }) => steps.some((step) => step[0] === name)));

describe.skipIf(cannotRun)('random programs with shapes', () => {
  let programs = [];
  beforeAll(() => {
    programs = JSON.parse(generate(2 * COUNT, 1, [...GPU_TYPES, 'int8']));
  });

  it('take every kind of step', () => {
    expect(missingFrom(programs)).toEqual([]);
  });

  describeBackends('give what NumPy gives', () => {
    it(`${2 * COUNT} on the CPU`, async () => expect(await differences(programs)).toEqual([]));

    it('and a wrong element, shape or type is noticed', async () => {
      const right = programs.find(({ result }) => result.data.length > 1);
      const { data, shape } = right.result;
      const changes = [{ data: data.with(-1, data.at(-1) + 1) }, { shape: [...shape, 1] }, { dtype: 'uint16' }];
      const wrong = changes.map((change) => ({ ...right, result: { ...right.result, ...change } }));
      expect(await differences(wrong)).toHaveLength(3);
    });
  });

  it(`${COUNT} give what NumPy gives on the GPU`, { timeout: 3000 * COUNT }, async () => {
    const json = generate(COUNT / REPEATS, REPEATS, GPU_TYPES);
    expect(missingFrom(JSON.parse(json))).toEqual([]);
    expect(JSON.parse(json).map(({ result }) => result.dtype)).toEqual(
      expect.arrayContaining(['float64', 'complex128']),
    );
    const { found, dispatches, cpuKernels } = await withPage({}, (page) =>
      callInPage(page, '/tests/differential/shapes-interpret.ts', 'differencesOnGpu', json),
    );
    expect(found).toEqual([]);
    expect(dispatches).toBeGreaterThan(COUNT);
    expect(cpuKernels).toBe(0);
  });
});
