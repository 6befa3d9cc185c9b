// Rolls a run of equal elementwise kernels, each feeding the next, into one that loops. A long iteration on a small
// array would otherwise spend its time starting dispatches.
import type { Kernel } from '../kernel.ts';
import { shared } from './kernels.ts';
import type { Step } from './step.ts';

/** Systems reset a GPU whose dispatch runs for seconds, and some drivers cut long loops short. */
const MAX_POSITIONS_TIMES_TURNS = 1 << 24;
const MAX_TURNS = 1024;

/** Whether each element of the result depends on no other element of the carried input. */
const isElementwise = ({ code, sink }: Kernel, carried: number): boolean =>
  sink.kind === 'store' &&
  code.every((step) => {
    if (step.kind === 'load') return step.at === 0;
    if (step.kind === 'uniform') return step.input !== carried;
    return step.kind === 'position' || step.kind === 'param' || step.kind === 'operator';
  });

/** The input by which `next` takes the result of `step`, if it is otherwise the same step and the only reader. */
function carriedInput(step: Step, next: Step | undefined): number {
  if (next?.kernel !== step.kernel || !step.onGpu || !next.onGpu || step.keep) return -1;
  const carried = next.inputs.indexOf(step.node);
  const repeats =
    next.lastReads.includes(step.node) &&
    next.node.size === step.node.size &&
    next.inputs.every((input, index) => index === carried || input === step.inputs[index]) &&
    next.params.every((value, index) => Object.is(value, step.params[index]));
  return repeats ? carried : -1;
}

function rolled(run: readonly Step[], carried: number): Step {
  const [{ kernel, params, inputs }] = run;
  const key = `repeat${carried} ${kernel.key}`;
  const looping = (): Kernel => {
    const load = kernel.code.findIndex((step) => step.kind === 'load' && step.input === carried);
    return { ...kernel, key, params: [...kernel.params, 'uint32'], repeat: { carried: load, param: params.length } };
  };
  return {
    ...run[run.length - 1],
    kernel: shared(key, looping),
    params: [...params, run.length],
    inputs,
    lastReads: run.flatMap((step) => step.lastReads),
  };
}

export function rollRepeats(steps: readonly Step[]): Step[] {
  const result: Step[] = [];
  for (let first = 0, last = 0; first < steps.length; first = ++last) {
    const { kernel, node } = steps[first];
    const carried = carriedInput(steps[first], steps[first + 1]);
    if (carried >= 0 && isElementwise(kernel, carried)) {
      const turns = Math.min(MAX_TURNS, MAX_POSITIONS_TIMES_TURNS / node.size);
      while (last - first + 2 <= turns && carriedInput(steps[last], steps[last + 1]) === carried) last++;
    }
    result.push(last > first ? rolled(steps.slice(first, last + 1), carried) : steps[first]);
  }
  return result;
}
