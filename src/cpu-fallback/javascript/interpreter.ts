// The JavaScript path: runs a program one step at a time over a block of positions. It generates no code, so it works
// under any content security policy, and it starts at once.
import type { Launch } from '../../graph/backend.ts';
import type { Kernel } from '../../graph/kernel.ts';
import { PRIMITIVES } from '../../graph/math/builder.ts';
import { OPERATORS, type ScalarForm } from '../../graph/operators.ts';
import { BLOCK, type Block, createBlock, type Evaluator, viewOf, widthOf } from '../block.ts';
import { lower, type Step, scalarCall } from '../program.ts';
import type { CpuStorage } from '../storage.ts';
import { LOOPS, WIDE_LOOPS } from './loops.ts';

interface Frame {
  readonly launch: Launch;
  /** The inputs, then the output. */
  readonly arrays: readonly Int32Array[];
}

/** Gives true to skip to the end of a rare branch. */
type Action = (count: number, from: number, frame: Frame) => unknown;

interface Routine {
  readonly actions: readonly Action[];
  /** For each `skip`, the place of its `rare`. */
  readonly jumps: readonly number[];
  readonly results: readonly Block[];
}

/** Shared by all routines, since only one runs at a time. There are as many as one routine has needed at once. */
const registers: Block[] = [];
const routines = new WeakMap<Kernel, Routine>();

/** Moves go through integers, which keep every bit of a NaN. `copyWithin` and `set` cost too much on a few elements. */
function copyWords(to: Int32Array, at: number, from: Int32Array, start: number, count: number): void {
  if (count > 64) to.set(from.subarray(start, start + count), at);
  else for (let i = 0; i < count; i++) to[at + i] = from[start + i];
}

function repeatFirst({ i: words }: Block, count: number, wide: boolean): void {
  if (wide) for (let i = 2; i < 2 * count; i++) words[i] = words[i & 1];
  else if (count > 64) words.fill(words[0], 1, count);
  else for (let i = 1; i < count; i++) words[i] = words[0];
}

function loadAction({ n, args, wide }: Step, { i: out }: Block, { i: at }: Block): Action {
  const width = wide ? 2 : 1;
  if (args[0].op === 'index')
    return (count, from, { arrays }) => copyWords(out, 0, arrays[n], from * width, count * width);
  // An index is out of range only where nothing is written, and reading there gives undefined, which is harmless.
  return (count, _, { arrays }) => {
    const source = arrays[n];
    if (wide) for (let i = 0; i < 2 * count; i++) out[i] = source[2 * at[i >> 1] + (i & 1)];
    else for (let i = 0; i < count; i++) out[i] = source[at[i]];
  };
}

function scalarAction(kernel: Kernel, step: Step, out: Block, args: readonly Block[]): Action {
  const { name, operands, result } = scalarCall(kernel, step);
  const to = viewOf(out, result);
  const [a, b = a, c = a] = args.map((block, place) => viewOf(block, operands[place]));
  const loop = name && step.wide && WIDE_LOOPS[name];
  if (loop) return (count) => loop(count, to, a, b, c);
  const form = name && OPERATORS[name].scalar(operands[operands.length - 1], result);
  return (count, _, { launch }) => {
    const compute = (form ?? launch.callback) as ScalarForm;
    for (let i = 0; i < count; i++) to[i] = compute(a[i], b[i], c[i]);
  };
}

function actionFor(kernel: Kernel, step: Step, out: Block, args: readonly Block[]): Action {
  const { op, n, wide } = step;
  const words = out.i;
  switch (op) {
    case 'index':
      return (count, from) => {
        for (let i = 0; i < count; i++) words[i] = from + i;
      };
    case 'constant':
    case 'param':
    case 'uniform': {
      const typed = op === 'param' && viewOf(out, kernel.params[n]);
      return (count, _, { launch, arrays }) => {
        if (typed) typed[0] = launch.params[n];
        else if (op === 'constant') words[0] = n;
        else copyWords(words, 0, arrays[n], 0, wide ? 2 : 1);
        repeatFirst(out, count, wide);
      };
    }
    case 'load':
      return loadAction(step, out, args[0]);
    case 'scalar':
      return scalarAction(kernel, step, out, args);
    case 'skip': {
      const [{ i: mask }, { i: common }] = args;
      return (count) => {
        copyWords(words, 0, common, 0, count);
        for (let i = 0; i < count; i++) if (mask[i]) return false;
        return true;
      };
    }
    default: {
      const primitive = op === 'rare' ? 'select' : op;
      const [reads, gives] = PRIMITIVES[primitive];
      const loop = LOOPS[primitive];
      const to = gives === 'f' ? out.f : words;
      const [a, b, c] = args.map((block) => (reads === 'f' ? block.f : block.i));
      return (count) => loop(count, to, a, b, c);
    }
  }
}

function compile(kernel: Kernel): Routine {
  const { steps, results } = lower(kernel);
  const lastUse = new Map<Step, Step | undefined>();
  for (const step of steps) for (const arg of step.args) lastUse.set(arg, step);
  for (const result of results) lastUse.set(result, undefined);

  const blocks: Block[] = [];
  const free: Block[] = [];
  const jumps: number[] = [];
  let taken = 0;
  const actions = steps.map((step, place) => {
    if (!free.length && taken === registers.length) registers.push(createBlock());
    const out = free.pop() ?? registers[taken++];
    blocks[step.id] = out;
    for (const arg of new Set(step.args)) if (lastUse.get(arg) === step) free.push(blocks[arg.id]);
    if (step.op === 'rare') jumps[steps.indexOf(step.args[2])] = place;
    const args = step.args.map((arg) => blocks[arg.id]);
    return actionFor(kernel, step, out, args);
  });
  const routine = { actions, jumps, results: results.map((result) => blocks[result.id]) };
  routines.set(kernel, routine);
  return routine;
}

export function interpret(launch: Launch): Evaluator {
  const { kernel, inputs, output } = launch;
  const { actions, jumps, results } = routines.get(kernel) ?? compile(kernel);
  const arrays = inputs.map((storage) => (storage as CpuStorage).bits);
  const target = (output as CpuStorage).bits;
  arrays.push(target);
  const frame = { launch, arrays };
  const width = widthOf(output.dtype);
  return {
    results,
    reach: BLOCK,
    compute(from, count) {
      for (let at = 0; at < actions.length; ) at = actions[at](count, from, frame) ? jumps[at] : at + 1;
      if (kernel.sink.kind === 'store') copyWords(target, from * width, results[0].i, 0, count * width);
    },
  };
}
