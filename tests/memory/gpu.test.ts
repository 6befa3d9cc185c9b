// With no dispose(), loops over a 4 MiB field hold bounded GPU memory and do the same work in each step.
// VALARRAY_STEPS=10000 runs the full forms, and `--reporter=verbose` shows the peaks.
import { expect, it } from 'vitest';
import { callInPage } from '../../scripts/browser.ts';
import { freshPages } from '../support/pages.ts';

const MIB = 2 ** 20;
const LIMIT = 256 * MIB;
// Enough to pass the limit more than twice over if each step leaked its field.
const STEPS = 4 * Math.ceil(Number(process.env.VALARRAY_STEPS ?? 160) / 4);
const options = { timeout: STEPS * 2000 };

const inPage = freshPages();

async function run(name, annotate) {
  const result = await inPage((page) => callInPage(page, '/tests/memory/loops.ts', 'runLoop', name, STEPS));
  const growth = (key) =>
    result.quarters.map((counts, index) => counts[key] - (result.quarters[index - 1]?.[key] ?? 0));
  const times = growth('milliseconds').map((time) => (time / (STEPS / 4)).toFixed(1));
  await annotate(
    `${STEPS} steps, peak ${(result.peakBytes / MIB).toFixed(0)} MiB, ${result.buffers} buffers, ms a step by quarter: [${times}]`,
  );
  expect(result.mean).toBeCloseTo(1.5, 2);
  expect(result.peakBytes).toBeGreaterThanOrEqual(4 * MIB);
  expect(result.peakBytes).toBeLessThanOrEqual(LIMIT);
  expect(result.stats).toMatchObject({
    gpuBytesHeld: result.bytes,
    dispatches: result.dispatches,
    submits: result.submits,
    shadersCompiled: result.pipelines,
  });
  expect(result.pipelines).toBeLessThanOrEqual(16);
  return { ...result, growth };
}

it('u = step(u) in one task', options, async ({ annotate }) => {
  const { dispatches } = await run('oneTask', annotate);
  expect(dispatches).toBeLessThanOrEqual(STEPS + 4);
});

for (const [title, name] of [
  ['u.assign(step(u)) with a read in each frame', 'assignAndRead'],
  ['u = step(u) with a read in each step', 'rebindAndRead'],
  ['two coupled fields of which one is read', 'coupled'],
  ['arrays of ever-changing size', 'changingSizes'],
  ['a write to a view in each frame', 'viewWrites'],
]) {
  it(title, options, async ({ annotate }) => {
    const dispatches = (await run(name, annotate)).growth('dispatches');
    expect(dispatches[3]).toBeLessThanOrEqual(dispatches[1] * 1.05);
    expect(dispatches[3]).toBeLessThanOrEqual(8 * (STEPS / 4));
  });
}

it('a steady loop with scope() around each frame creates no buffer', options, async ({ annotate }) => {
  const { growth } = await run('scoped', annotate);
  expect(growth('buffers').slice(1)).toEqual([0, 0, 0]);
  expect(growth('pipelines').slice(1)).toEqual([0, 0, 0]);
});
