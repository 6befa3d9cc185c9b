// The JavaScript heap, and so every cache on it, stays bounded however long a loop runs.
import { expect, it } from 'vitest';
import { callInPage } from '../../scripts/browser.ts';
import { freshPages } from '../support/pages.ts';

const MODULE = '/tests/memory/heap-loops.ts';
const MAX_ROUNDS = 12;
const QUIET_ROUNDS = 2;
/** Less than one graph node. */
const BYTES_PER_STEP = 48;

const inPage = freshPages();

async function heapAfterCollection(session): Promise<number> {
  // Finalizers run between collections, and what they let go of is taken by the next.
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  return usedSize;
}

it.for([
  ['rebinding', 'cpu', 3000],
  ['rebinding', 'gpu', 500],
  ['unreadField', 'cpu', 5000],
  ['neverReading', 'cpu', 3000],
  ['checkedIndices', 'cpu', 2000],
  ['smallWrites', 'cpu', 3000],
  ['changingShapes', 'cpu', 3000],
  ['changingShapes', 'gpu', 500],
  ['changingKernels', 'cpu', 2000],
])('%s on the %s', async ([name, backend, steps], { annotate }) => {
  const sizes = [];
  // A cache that fills and a backlog that is worked off both stop growing. A leak grows in every round.
  const quietRounds = () => sizes.filter((size, round) => size - sizes[round - 1] < BYTES_PER_STEP * steps).length;
  await inPage(async (page) => {
    const session = await page.context().newCDPSession(page);
    await callInPage(page, MODULE, 'useBackend', backend);
    while (sizes.length < MAX_ROUNDS && quietRounds() < QUIET_ROUNDS) {
      await callInPage(page, MODULE, 'advance', name, steps);
      sizes.push(await heapAfterCollection(session));
    }
  });
  await annotate(`KiB after each ${steps} steps: ${sizes.map((bytes) => Math.round(bytes / 1024)).join(', ')}`);
  expect(quietRounds()).toBe(QUIET_ROUNDS);
});
