// A few whole shaders, so that a change to the generated text is seen and read.
import { expect, test } from 'vitest';
import { writeShader } from '../../src/shaders/shader.ts';
import { TILINGS } from '../../src/shaders/tiling.ts';
import { variantOf } from '../../src/shaders/variant.ts';

const position = { kind: 'position', dtype: 'uint32' };
const load = (input, at = 0, dtype = 'float32') => ({ kind: 'load', dtype, input, at });
const operator = (name, ...args) => ({ kind: 'operator', dtype: 'float32', name, args });
const rotate = (param) => ({ kind: 'rotate', dtype: 'uint32', from: 0, param, whole: false });

const PROGRAMS = {
  dot: [[load(0), load(1), operator('mul', 1, 2)], { kind: 'reduce', reduction: 'sum', value: 3 }, []],
  difference: [
    [rotate(0), load(0, 1), rotate(2), load(0, 3), operator('sub', 2, 4)],
    { kind: 'store', value: 5 },
    [1, 256, 255, 256],
  ],
  'scatter-add': [[load(0, 0, 'uint32'), load(1)], { kind: 'scatter', mode: 'add', at: 1, value: 2 }, []],
};

test.each([
  ['dot', 'hardware'],
  ['difference', 'software'],
  ['scatter-add', 'hardware'],
])('the shader of %s with the %s tiling', async (name, tiling) => {
  const [steps, sink, params] = PROGRAMS[name];
  const inputs = [];
  for (const step of steps) if (step.kind === 'load') inputs[step.input] = step.dtype;
  const program = { key: name, inputs, params: params.map(() => 'uint32'), code: [position, ...steps], sink };
  const shader = writeShader(program, variantOf(program, params, 256 * 256, TILINGS[tiling]), TILINGS[tiling]);
  await expect(`${shader}\n`).toMatchFileSnapshot(`snapshots/${name}.wgsl`);
});
