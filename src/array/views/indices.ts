// Indices as selections. A list is checked at the call, and an array where it is computed.
import { cast, constant, fromWords, operateWith, reduce } from '../../graph/build.ts';
import { DTYPES } from '../../graph/dtype.ts';
import { guard } from '../../graph/guards.ts';
import { retain } from '../../graph/lifetime.ts';
import { NO_NODES, type Node } from '../../graph/node.ts';
import { failure } from '../../i18n/errors.ts';
import { checkIndex, toElement } from '../checks.ts';
import { newWords } from '../lists.ts';
import type { Selection } from './selection.ts';

/** Past this many elements for each index, a Set costs less than a bit for each element. */
const SPARSE = 1024;

function hasRepeats(positions: Uint32Array, highest: number): boolean {
  if (highest > positions.length * SPARSE) return new Set(positions).size < positions.length;
  const seen = new Uint8Array((highest >>> 3) + 1);
  for (let index = 0; index < positions.length; index++) {
    const position = positions[index];
    if (seen[position >>> 3] & (1 << (position & 7))) return true;
    seen[position >>> 3] |= 1 << (position & 7);
  }
  return false;
}

function listed(words: Uint32Array, repeats: boolean, checkFit: (operation: string, size: number) => void): Selection {
  const positions = fromWords(words, 'uint32');
  return {
    size: words.length,
    held: positions,
    locate(operation, arraySize) {
      checkFit(operation, arraySize);
      return { map: { kind: 'indirect', positions }, guards: NO_NODES };
    },
    repeats: () => repeats,
  };
}

export function listedIndices(list: ArrayLike<unknown>, arraySize: number): Selection {
  const words = newWords('view', 'uint32', list.length) as Uint32Array;
  let highest = -1;
  for (let index = 0; index < words.length; index++) {
    words[index] = checkIndex('view', list[index] as number, arraySize);
    highest = Math.max(highest, words[index]);
  }
  return listed(words, hasRepeats(words, Math.max(highest, 0)), (operation, size) => {
    if (highest >= 0) checkIndex(operation, highest, size);
  });
}

export function checkMaskFits(operation: string, maskSize: number, arraySize: number): void {
  if (maskSize > arraySize) throw failure('maskTooLong', { operation, value: maskSize, limit: arraySize });
}

/** A list of booleans, as the indices of its true elements. */
export function listedMask(list: ArrayLike<unknown>): Selection {
  const { length } = list;
  const words = newWords('view', 'uint32', length) as Uint32Array;
  let count = 0;
  for (let index = 0; index < length; index++) if (toElement('view', list[index], 'bool')) words[count++] = index;
  return listed(words.slice(0, count), false, (operation, size) => checkMaskFits(operation, length, size));
}

/** The last range check of each array of indices. Indices that a loop uses in every step are checked once. */
const rangeChecks = new WeakMap<Node, { arraySize: number; check: Node }>();

function rangeCheck(indices: Node, arraySize: number): Node {
  const last = rangeChecks.get(indices);
  if (last?.arraySize === arraySize && (last.check.passed || last.check.refs > 0)) return last.check;
  // As an unsigned number, a negative index is larger than any array.
  const highest = reduce('max', cast(indices, 'uint32'));
  const fault = { text: 'outOfRange', operation: 'view', signed: DTYPES[indices.dtype].kind === 'signed' } as const;
  const check = guard(fault, highest, 'ge', arraySize);
  // Indices that come back after their check was freed are there to stay, so this check is left to the collector.
  rangeChecks.set(indices, { arraySize, check: last?.arraySize === arraySize ? retain(check) : check });
  return check;
}

export function computedIndices(indices: Node): Selection {
  const { size } = indices;
  return {
    size,
    held: indices,
    locate(_operation, arraySize) {
      const guards = size === 0 ? indices.guards : [...indices.guards, rangeCheck(indices, arraySize)];
      // The guard spoils the result of a bad index, and the clamp keeps its access in bounds.
      const positions =
        arraySize === 0 ? constant('uint32', size, 0) : operateWith('minimum', cast(indices, 'uint32'), arraySize - 1);
      return { map: { kind: 'indirect', positions }, guards };
    },
    repeats: () => (size > 1 ? undefined : false),
  };
}
