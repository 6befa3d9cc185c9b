// The last stage of a scatter-add in which each item has added its terms in a table of its own.
import type { Launch } from '../backend/backend.ts';
import type { Words } from '../operators/dtype.ts';
import { type Block, viewOf } from './block.ts';
import { finisherOf, partialBytes } from './reduce.ts';
import type { CpuStorage } from './storage.ts';
import type { Traversal } from './traversal.ts';

function addTable(sums: Words, tables: Words, start: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += tables[start + i];
}

/** Gives a function that adds each batch of tables to the output, in the items' order. */
export function tableSink(launch: Launch, traversal: Traversal): (from: Block, first: number, count: number) => void {
  const output = launch.outputs[0] as CpuStorage;
  const { dtype } = output;
  const wrap = finisherOf(output);
  return (partials, _, count) => {
    const [sums, tables] = [output.words, viewOf(partials, dtype)];
    const stride = partialBytes(launch.kernel, traversal) / tables.BYTES_PER_ELEMENT;
    for (let slot = 0; slot < count; slot++) addTable(sums, tables, slot * stride);
    if (wrap) for (let i = 0; i < sums.length; i++) sums[i] = wrap(sums[i]);
  };
}
