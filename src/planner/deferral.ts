// A kept value needs a binding of its own, while temporaries share one. Where a few kept values alone would force a
// group to be cut, they travel with its temporaries, and the next group copies them out.
import { type Group, type Grouping, limitsOn } from './groups.ts';
import { Operation } from './operations.ts';
import { Outputs } from './pieces.ts';
import type { Limits } from './types.ts';

/** Whether a group is one kernel's worth of bindings, if `travelling` are temporaries and it also writes `copied`. */
function fits(
  group: Group,
  { groupOf, readElsewhere }: Grouping,
  limits: Limits,
  travelling: readonly Operation[] = [],
  copied: readonly Operation[] = [],
): boolean {
  const { operations, onGpu } = group;
  const own = limitsOn(limits, onGpu);
  const [read, written] = [0, 1].map(() => new Outputs(own, operations[0].length));
  for (const array of new Set([...operations.flatMap(({ needs, loads }) => [...needs, ...loads]), ...travelling])) {
    if (groupOf[array.order] !== group) read.change(array, 1, array.isKept && !travelling.includes(array));
  }
  for (const array of [...operations, ...copied]) {
    const isKept = array.isKept && (copied.includes(array) || !travelling.includes(array));
    if (array.isKept || readElsewhere[array.order]) written.change(array, 1, isKept);
  }
  return read.fewestBuffers + written.fewestBuffers <= own.maxBindings;
}

function deferrable(group: Group, grouping: Grouping, limits: Limits): Operation[] {
  const { operations, sinks, phase, onGpu } = group;
  const kept = operations.filter(({ isKept }) => isKept);
  const hasTemporaries = operations.some(({ order, isKept }) => !isKept && grouping.readElsewhere[order]);
  if (sinks.length > 0 || kept.length === 0 || !hasTemporaries || kept.some(({ isAlone }) => isAlone)) return [];
  if (fits(group, grouping, limits) || !fits(group, grouping, limits, kept)) return [];
  const next = grouping.groups.find(
    (other) =>
      other.phase === phase + 2 && other.onGpu === onGpu && other.operations[0].length === operations[0].length,
  );
  return next && fits(next, grouping, limits, kept, kept) ? kept : [];
}

/** Appends the copies to `operations`, and gives whether there are any, in which case the grouping is out of date. */
export function deferKept(operations: Operation[], grouping: Grouping, limits: Limits): boolean {
  const deferred = grouping.groups.flatMap((group) => deferrable(group, grouping, limits));
  for (const array of deferred) {
    const { term } = array;
    const context = array.context as NonNullable<Operation['context']>;
    const copy = new Operation('copy', term, context, [{ isLeaf: true, term, context, array, positions: undefined }]);
    copy.isWhole = copy.inMemory = copy.isKept = true;
    array.isWhole = array.isKept = false;
    copy.order = operations.push(copy) - 1;
  }
  return deferred.length > 0;
}
