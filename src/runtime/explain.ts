// Tells what a read would run, without running it or changing what a later read does.
import type { Eventually } from '../backend/backend.ts';
import type { Kernel } from '../backend/kernel.ts';
import type { Node } from '../graph/node.ts';
import { planesOf } from '../graph/planes.ts';
import { sizeOf } from '../graph/shape.ts';
import { failure } from '../i18n/errors.ts';
import { type Decision, decide } from './flush.ts';
import { paramsOf, routineOf } from './launch.ts';
import { release, retain } from './lifetime.ts';
import { inTurn } from './queue.ts';

const INDEX_WORK: Partial<Record<string, string>> = { edge: 'shift', affine: 'slice', callback: 'apply' };

function summaryOf({ code, sink, repeat }: Kernel): string {
  const work = code.flatMap((instruction) =>
    instruction.kind === 'operator' ? instruction.name : (INDEX_WORK[instruction.kind] ?? []),
  );
  const stores = sink.kind === 'store' && sink.stores.length > 1 ? `${sink.stores.length} stores` : sink.kind;
  const ending = sink.kind === 'reduce' ? sink.reductions.map(({ reduction }) => reduction) : [stores];
  return [...new Set(work), ...(repeat ? ['loop'] : []), ...ending].join(', ');
}

async function describe(node: Node, { selection: { nodes }, placement, plan }: Decision): Promise<string> {
  const { steps } = plan();
  const recipes = nodes.map(({ recipe }) => recipe);
  const count = steps.length === 1 ? '1 kernel' : `${steps.length} kernels`;
  const parts: Eventually<string>[][] = [[`Reading ${node.size} ${node.dtype} elements runs ${count}.`]];
  const firstRun = new Map<string, number>();
  for (const [index, step] of steps.entries()) {
    const backend = placement.backend(step.onGpu);
    const subject = nodes[step.slot] ?? nodes.findLast(({ slot }) => placement.onGpu[slot] === step.onGpu);
    const place = `on the ${backend.name.toUpperCase()}, because ${placement.reason(subject)}.`;
    if (step.kind === 'routine') {
      const routine = routineOf(step, recipes);
      parts.push([`Kernel ${index + 1} (${routine.name}) runs ${place}`, ...(routine.describe?.(backend) ?? [])]);
      continue;
    }
    const { kernel, shape, turns } = step;
    const first = firstRun.get(backend.name + kernel.key);
    if (!first) firstRun.set(backend.name + kernel.key, index + 1);
    parts.push([
      `Kernel ${index + 1} (${summaryOf(kernel)}) runs ${turns ? `${turns} turns ` : ''}over ${sizeOf(shape)} elements ${place}`,
      first ? `Its code is that of kernel ${first}.` : backend.describe(kernel, shape, paramsOf(step, recipes)),
    ]);
  }
  const texts = await Promise.all(parts.map(async (lines) => (await Promise.all(lines)).join('\n')));
  return texts.join('\n\n');
}

/** The kernels that reading the node would run, without running them. */
export function explain(node: Node): Promise<string> {
  if (node.trace) return Promise.reject(failure('loopValueEscaped'));
  retain(node);
  const request = { nodes: planesOf(node), purpose: 'read' } as const;
  return inTurn(() => decide(request, false, (decision) => describe(node, decision))).finally(() => release(node));
}
