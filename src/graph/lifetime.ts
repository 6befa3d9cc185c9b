// When a node's storages go back to their backends: at once when its count of references falls to zero, and from a
// finalizer when its handles were just dropped.
import type { Storage } from './backend.ts';
import { bytesOf } from './dtype.ts';
import { NO_NODES, type Node, STORED } from './node.ts';

/** Ballast of freed nodes. Reusing it spares a loop that frees its arrays from collections that would find nothing. */
const spareBallast: ArrayBuffer[] = [];
const MAX_SPARE_BALLAST = 4;

/** How far the memory that may be waiting for a finalizer has grown, since the queue last let finalizers run. */
export const growth = { bytes: 0 };

let finalizers: FinalizationRegistry<Storage[]> | undefined;

function releaseAll(copies: Storage[]): void {
  for (let copy = copies.pop(); copy; copy = copies.pop()) copy.backend.release(copy);
}

function ballastOf(bytes: number): ArrayBuffer {
  const spare = spareBallast.findIndex((ballast) => ballast.byteLength === bytes);
  if (spare >= 0) return spareBallast.splice(spare, 1)[0];
  try {
    return new ArrayBuffer(bytes);
  } catch {
    // An array may be larger than any ArrayBuffer that the engine will give.
    return ballastOf(Math.floor(bytes / 2));
  }
}

/** Sees to it that a stored node's storages are released when the collector takes the node. */
export function watch(node: Node): void {
  if (node.ballast || node.copies.every((copy) => copy.collected)) return;
  node.ballast = ballastOf(bytesOf(node.size, node.dtype));
  growth.bytes += node.ballast.byteLength;
  finalizers ??= new FinalizationRegistry(releaseAll);
  finalizers.register(node, node.copies);
}

export function dropData(node: Node): void {
  releaseAll(node.copies);
  node.host = undefined;
  if (!node.ballast) return;
  growth.bytes = Math.max(0, growth.bytes - node.ballast.byteLength);
  if (spareBallast.push(node.ballast) > MAX_SPARE_BALLAST) spareBallast.shift();
  node.ballast = undefined;
}

/** Makes a computed node's storage its only truth, and lets go of what it was computed from. */
export function keep(node: Node): void {
  const { inputs } = node;
  node.recipe = STORED;
  node.inputs = NO_NODES;
  node.backlog = 0;
  node.origin = undefined;
  watch(node);
  for (const input of inputs) release(input);
}

export function retain(node: Node): Node {
  node.refs++;
  return node;
}

export function release(node: Node): void {
  if (--node.refs > 0) return;
  const dead = [node];
  for (let next = dead.pop(); next; next = dead.pop()) {
    dropData(next);
    for (const input of next.inputs) if (--input.refs === 0) dead.push(input);
    for (const guard of next.guards) if (--guard.refs === 0) dead.push(guard);
    next.recipe = STORED;
    next.inputs = next.guards = NO_NODES;
  }
}
