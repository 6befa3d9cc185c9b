// Steps with no four-lane recipe: `%` and bitwise operators on floats, and callbacks.
import type { Launch } from '../../backend/backend.ts';
import type { Kernel } from '../../backend/kernel.ts';
import { OPERATORS } from '../../operators/table.ts';
import { type Block, viewOf } from '../block.ts';
import type { Step } from '../steps.ts';

type ScalarLoop = (count: number, callback?: Launch['callback']) => void;

export function scalarLoop({ code }: Kernel, step: Step, out: Block, args: readonly Block[]): ScalarLoop {
  const instruction = code[step.n];
  const to = viewOf(out, instruction.dtype);
  if (instruction.kind !== 'operator') {
    const from = viewOf(args[0], instruction.dtype);
    return (count, callback) => {
      for (let i = 0; i < count; i++) to[i] = callback?.(from[i]) as number;
    };
  }
  const operands = instruction.args.map((ref) => code[ref].dtype);
  const [a, b = a, c = a] = operands.map((dtype, place) => viewOf(args[place], dtype));
  const form = OPERATORS[instruction.name].scalar(operands[operands.length - 1], instruction.dtype);
  return (count) => {
    for (let i = 0; i < count; i++) to[i] = form(a[i], b[i], c[i]);
  };
}
