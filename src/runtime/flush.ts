// Computes a node: plans its pending graph and runs the steps. Only ever called in a turn of the queue.
import type { Backend, Storage } from '../graph/backend.ts';
import { bytesOf } from '../graph/dtype.ts';
import { dropData, keep } from '../graph/lifetime.ts';
import { lengthOf, type Node } from '../graph/node.ts';
import { learnFromMisses } from '../graph/planner/checkpoints.ts';
import { findPending } from '../graph/planner/pending.ts';
import { plan, type Step } from '../graph/planner/plan.ts';
import { place } from './placement.ts';
import { noteKept } from './queue.ts';
import { settings } from './settings.ts';
import { copyOn, transfer } from './transfer.ts';

/** Whether nothing can see the base's old contents after this write. An intermediate can be computed again. */
const mayOverwrite = (step: Step, base: Node): boolean =>
  !step.inputs.includes(base) && (base.stored ? base.refs === 1 : step.lastReads.includes(base));

async function runStep(step: Step, backend: Backend): Promise<void> {
  const { node, kernel, params } = step;
  const { recipe } = node;
  const inputs: Storage[] = [];
  for (const input of step.inputs) inputs.push(copyOn(input, backend) ?? (await transfer(input, backend)));

  const base = recipe.kind === 'scatter' ? recipe.base : undefined;
  const before = base && (copyOn(base, backend) ?? (await transfer(base, backend)));
  const inPlace = base && before && mayOverwrite(step, base);
  const output = inPlace ? before : await backend.allocate(node.size, node.dtype);
  try {
    if (before && !inPlace) await backend.copy(before, output);
    const callback = recipe.kind === 'callback' ? recipe.callback : undefined;
    await backend.run({ kernel, length: lengthOf(node), params, inputs, output, callback });
  } catch (error) {
    if (!inPlace) backend.release(output);
    throw error;
  }
  if (inPlace) base.copies.splice(base.copies.indexOf(output), 1);
  node.copies.push(output);

  // A write that used up a stored base cannot be repeated.
  if ((inPlace && base.stored) || (step.keep === 'snapshot' ? node.inputs[0].stored : step.keep)) {
    if (!inPlace) noteKept(bytesOf(node.size, node.dtype));
    keep(node);
  } else {
    node.origin = step.origin;
  }
}

function returnBorrowed(nodes: readonly Node[]): void {
  for (const node of nodes) if (!node.stored) dropData(node);
}

/** Stores `root` and its guards. After a failure each node still has either its data or its recipe. */
export async function flush(root: Node): Promise<void> {
  const pending = findPending(root);
  if (pending.nodes.length === 0) return;
  const placement = await place(pending.nodes);
  learnFromMisses(pending);
  const steps = plan(pending, placement, settings.math === 'fast');
  for (const node of pending.nodes) node.reached = true;
  for (const step of steps) {
    placement.backend(step.onGpu).prepare(step.kernel, lengthOf(step.node), step.params);
    for (const input of step.inputs) input.reached = true;
  }
  try {
    for (const step of steps) {
      await runStep(step, placement.backend(step.onGpu));
      returnBorrowed(step.lastReads);
    }
  } catch (error) {
    returnBorrowed(pending.nodes);
    throw error;
  }
}
