// Every function against the real NumPy and SciPy: on both CPU paths, and on the GPU with whole and with paged arrays.
// With VALARRAY_SPECTRAL=long the GPU takes every length too, and with VALARRAY_SPECTRAL=large both take 2^22 points.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callInPage, launch, serve } from '../../../scripts/browser.ts';
import { findPython } from '../../../scripts/setup/find-python.js';
import { temporaryFolder } from '../../package/project.ts';
import { describeBackends } from '../../support/backends.ts';
import { CALLS, casesOf, PAGE, type Suite } from './cases.ts';
import { compare } from './compare.ts';

const asked = process.env.VALARRAY_SPECTRAL as Suite | undefined;
const IN_PAGE = '/tests/algorithms/spectral/compare.ts';

const folder = temporaryFolder();
/** By suite and call, the shapes of the answers and the file that holds them. */
const solved = new Map<string, { shapes: number[][]; path: string }>();

/** One run of Python answers a whole suite. */
function solve(suite: Suite): void {
  const python = findPython();
  if (!python) throw new Error('This test needs a Python that has NumPy and SciPy.');
  const jobs = CALLS.map((call) => {
    const cases = casesOf(call, suite);
    const job = { cases, inputs: join(folder, `${suite}-${call}.inputs`), path: join(folder, `${suite}-${call}`) };
    writeFileSync(
      job.inputs,
      Buffer.concat(cases.flatMap(({ inputs }) => inputs.map(({ data }) => Buffer.from(data.buffer)))),
    );
    return job;
  });
  const input = JSON.stringify(jobs, (key, value) =>
    key === 'data' ? undefined : Number.isNaN(value) ? 'nan' : value,
  );
  const shapes = JSON.parse(
    execFileSync(python, [join(import.meta.dirname, 'reference.py')], { input, encoding: 'utf8' }),
  );
  for (const [place, call] of CALLS.entries())
    solved.set(suite + call, { shapes: shapes[place], path: jobs[place].path });
}

function answersTo(call: string, suite: Suite) {
  if (!solved.has(suite + call)) solve(suite);
  return solved.get(suite + call);
}

describeBackends('as in NumPy and SciPy', () => {
  test.for(CALLS)('%s', async (call, { annotate }) => {
    const suite = asked ?? 'cpu';
    const { shapes, path } = answersTo(call, suite);
    const answers = new Float64Array(new Uint8Array(readFileSync(path)).buffer);
    const { faults, worst } = await compare(casesOf(call, suite), shapes, answers);
    await annotate(`largest error in single precision: ${worst}`);
    expect(faults).toEqual([]);
  });
});

describe('as in NumPy and SciPy (gpu)', () => {
  let [site, browser, page] = [];
  beforeAll(async () => {
    // Vite lists its public files when it starts.
    for (const suite of [asked ?? 'gpu', 'paged']) answersTo('fft', suite);
    site = await serve({ vite: { publicDir: folder } });
    browser = await launch();
    page = await browser.newPage();
    await page.goto(`${site.url}blank.html`);
  });
  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });

  describe.each([
    [asked ?? 'gpu', {}],
    ['paged', { pageSize: PAGE, maxWorkgroups: 3 }],
  ])('%s', (suite: Suite, overrides) => {
    beforeAll(() => callInPage(page, IN_PAGE, 'useGpu', overrides));

    test.for(CALLS)('%s', async (call, { annotate }) => {
      const { shapes } = answersTo(call, suite);
      const url = `${site.url}${suite}-${call}`;
      const { faults, worst, dispatches, cpuKernels } = await callInPage(
        page,
        IN_PAGE,
        'compareInPage',
        call,
        suite,
        shapes,
        url,
      );
      await annotate(`largest error in single precision: ${worst}`);
      expect(faults).toEqual([]);
      expect(dispatches).toBeGreaterThan(0);
      expect(cpuKernels).toBe(0);
    });
  });
});
