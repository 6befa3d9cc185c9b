// Cuts a group of stores into kernels that fit a backend, where the least data crosses for the work done, and gives each
// value that leaves a kernel its buffer. Where bindings run out, the temporaries of a kernel share one buffer.
import { PACKING } from '../backend/kernel.ts';
import { bytesOf, type DType } from '../operators/dtype.ts';
import { type Group, type Grouping, MAX_WEIGHT } from './groups.ts';
import type { Operation } from './operations.ts';
import type { BackendLimits, Buffer, BufferPlan } from './types.ts';

/** A group that has to be cut anyway is cut into kernels that compile quickly. */
const CUT_WEIGHT = 224;
/** Starting a kernel costs about as much as moving this many elements. */
const LAUNCH_ELEMENTS = 1 << 16;
/**
 * A kernel that sums the fields of many steps, or makes inputs for many, would have them all in memory at once. Past
 * this many steps and bytes, it ends.
 */
const MAX_PHASES = 3;
const SPANNED_BYTES = 16 << 20;

/** One kernel's worth of a group. */
export interface Piece {
  readonly onGpu: boolean;
  readonly operations: readonly Operation[];
  readonly outputs: readonly Operation[];
}

export class Buffers {
  readonly plans: (BufferPlan | undefined)[] = [];
  #next: Buffer;

  /** The first `nodes` numbers are those of slots. */
  constructor(nodes: number) {
    this.#next = nodes;
  }

  temporary(dtype: DType, size: number): Buffer {
    this.plans[this.#next] = { dtype, size, fate: 'temporary' };
    return this.#next++;
  }

  giveOwn(output: Operation): void {
    const { term, dtype, size, isWhole, isKept } = output;
    output.buffer = isWhole && term.slot >= 0 ? term.slot : this.#next++;
    this.plans[output.buffer] = { dtype, size, fate: isKept ? 'kept' : 'temporary' };
  }
}

const strideOf = (length: number): number => (Math.ceil(length / PACKING) + 1) * PACKING;

/** Counts the buffers that some outputs of one length take. */
export class Outputs {
  count = 0;
  #alone = 0;
  readonly #shared = new Map<DType, number>();
  readonly perBuffer: number;

  constructor({ maxPacked }: BackendLimits, length: number) {
    this.perBuffer = length > 1 ? Math.floor(maxPacked / strideOf(length)) : 0;
  }

  canShare(output: Operation, isKept = output.isKept): boolean {
    return this.perBuffer > 1 && !isKept && !output.isAlone;
  }

  change(output: Operation, by: number, isKept?: boolean): void {
    this.count += by;
    if (this.canShare(output, isKept)) this.#shared.set(output.dtype, (this.#shared.get(output.dtype) ?? 0) + by);
    else this.#alone += by;
  }

  get fewestBuffers(): number {
    let buffers = this.#alone;
    for (const arrays of this.#shared.values()) buffers += Math.ceil(arrays / this.perBuffer);
    return buffers;
  }
}

/** Puts side by side the operations that feed one another, so that a cut can pass between those that do not. */
function byComponent(operations: readonly Operation[]): Operation[] {
  const leaders = new Map(operations.map((operation) => [operation, operation]));
  const leaderOf = (operation: Operation): Operation => {
    let leader = operation;
    while (leaders.get(leader) !== leader) leader = leaders.get(leader) as Operation;
    leaders.set(operation, leader);
    return leader;
  };
  for (const operation of operations) {
    for (const need of operation.needs) {
      if (!leaders.has(need)) continue;
      const [first, second] = [leaderOf(need), leaderOf(operation)].sort((a, b) => a.order - b.order);
      leaders.set(second, first);
    }
  }
  return operations.toSorted((a, b) => leaderOf(a).order - leaderOf(b).order);
}

export function piecesOf(group: Group, grouping: Grouping, limits: BackendLimits, buffers: Buffers): Piece[] {
  const { onGpu } = group;
  const operations = byComponent(group.operations);
  const { readElsewhere, groupOf } = grouping;
  const { length } = operations[0];
  const lastReader = new Map<Operation, number>();
  for (const [place, { needs }] of operations.entries()) for (const need of needs) lastReader.set(need, place);
  const leaves = (operation: Operation, end: number): boolean =>
    operation.isKept || !!readElsewhere[operation.order] || (lastReader.get(operation) ?? -1) > end;

  /** The last operation of the kernel that starts at `start`, and the number of buffers that the kernel reads. */
  const cutFrom = (start: number): { last: number; bound: number } => {
    const [inside, arrays, bound] = [new Set<Operation>(), new Set<Operation>(), new Set<Buffer>()];
    const [sources, targets] = [new Set<number>(), new Set<number>()];
    const outputs = new Outputs(limits, length);
    let best = { last: start, bound: 0, traffic: Infinity };
    let weight = 0;
    for (let last = start; last < operations.length; last++) {
      const operation = operations[last];
      inside.add(operation);
      for (const read of [...operation.needs, ...operation.loads]) {
        if (!inside.has(read)) {
          arrays.add(read);
          bound.add(read.buffer);
          if (read.order >= 0 && !read.isKept) sources.add(groupOf[read.order].phase);
        } else if (!leaves(read, last)) {
          outputs.change(read, -1);
        }
      }
      if (leaves(operation, last)) outputs.change(operation, 1);
      if (!operation.isKept && readElsewhere[operation.order])
        targets.add(Math.min(...(readElsewhere[operation.order] as number[]).slice(-2)));
      weight += operation.weight;
      const moved = arrays.size + outputs.count;
      const spansTooMuch =
        Math.max(sources.size, targets.size) > MAX_PHASES && moved * bytesOf(length, operation.dtype) > SPANNED_BYTES;
      if (last > start && (weight > MAX_WEIGHT || bound.size >= limits.maxBindings || spansTooMuch)) break;
      if (last > start && bound.size + outputs.fewestBuffers > limits.maxBindings) continue;
      if (last === operations.length - 1) return { last, bound: bound.size };
      const traffic = (moved + LAUNCH_ELEMENTS / length) / weight;
      if ((weight <= CUT_WEIGHT || last === start) && traffic <= best.traffic)
        best = { last, bound: bound.size, traffic };
    }
    return best;
  };

  const pieces: Piece[] = [];
  for (let start = 0; start < operations.length; ) {
    const { last, bound } = cutFrom(start);
    const own = operations.slice(start, last + 1);
    const outputs = own.filter((operation) => leaves(operation, last));
    const counter = new Outputs(limits, length);
    const sharing = outputs.filter((output) => bound + outputs.length > limits.maxBindings && counter.canShare(output));
    for (const dtype of new Set(sharing.map((output) => output.dtype))) {
      const alike = sharing.filter((output) => output.dtype === dtype);
      while (alike.length > 0) {
        const packed = alike.splice(0, counter.perBuffer);
        const buffer = buffers.temporary(dtype, packed.length * strideOf(length));
        for (const [place, output] of packed.entries())
          Object.assign(output, { buffer, base: place * strideOf(length) });
      }
    }
    for (const output of outputs) if (output.buffer < 0) buffers.giveOwn(output);
    if (outputs.length > 0) pieces.push({ onGpu, operations: own, outputs });
    start = last + 1;
  }
  return pieces;
}
