// Lets the page run between slices of work. Time adds up across launches, since many short kernels in a row block a
// page as surely as one long one.
import type { Eventually } from '../graph/backend.ts';
import { nextTask } from '../graph/next-task.ts';

const SLICE_MS = 12;
/** Below this many operations, reading the clock would cost as much as the work, so the time is estimated. */
const UNTIMED_WORK = 2048;
const UNTIMED_MS = 0.002;

let spent = 0;

/** Calls `step` until it returns true. `work` is a rough count of the operations in all the steps. */
export function runInSlices(step: () => boolean, work: number): Eventually<void> {
  const timed = work > UNTIMED_WORK;
  while (spent < SLICE_MS) {
    const start = timed ? performance.now() : 0;
    const done = step();
    spent += timed ? performance.now() - start : UNTIMED_MS;
    if (done) return;
  }
  return resume(step, work);
}

async function resume(step: () => boolean, work: number): Promise<void> {
  await nextTask();
  spent = 0;
  return runInSlices(step, work);
}
