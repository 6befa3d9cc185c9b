// Rolls a run of equal elementwise kernels, each feeding the next, into one that loops. A long iteration on a small
// array would otherwise spend its time starting dispatches.
import type { Kernel } from '../kernel.ts';
import { shared } from './kernels.ts';
import type { Step } from './step.ts';

/** Systems reset a GPU whose dispatch runs for seconds, and some drivers cut long loops short. */
const MAX_POSITIONS_TIMES_TURNS = 1 << 24;
const MAX_TURNS = 1024;

const ELEMENTWISE = ['position', 'param', 'uniform', 'operator'];

const isElementwise = ({ code, sink }: Kernel): boolean =>
  sink.kind === 'store' &&
  code.every((step) => (step.kind === 'load' ? step.at === 0 : ELEMENTWISE.includes(step.kind)));

/** The input by which `next` takes the result of `step`, if it is otherwise the same step and the only reader. */
function carriedInput(step: Step, next: Step | undefined): number {
  if (next?.kernel !== step.kernel || !step.onGpu || !next.onGpu || step.keep || step.node.size === 1) return -1;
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
  const repeat = {
    carried: kernel.code.findIndex((step) => step.kind === 'load' && step.input === carried),
    param: params.length,
  };
  return {
    ...run[run.length - 1],
    kernel: shared({ ...kernel, key: `repeat${carried} ${kernel.key}`, params: [...kernel.params, 'uint32'], repeat }),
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
    if (carried >= 0 && isElementwise(kernel)) {
      const turns = Math.min(MAX_TURNS, MAX_POSITIONS_TIMES_TURNS / node.size);
      while (last - first + 2 <= turns && carriedInput(steps[last], steps[last + 1]) === carried) last++;
    }
    result.push(last > first ? rolled(steps.slice(first, last + 1), carried) : steps[first]);
  }
  return result;
}
