// The error of float64 results, which needs more precision than JavaScript has. It is measured by a program in C++.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { privateCache } from '../browser.ts';
import { describeCall, type Worst } from './error.ts';
import type { FunctionName } from './functions.ts';
import type { Inputs } from './inputs.ts';

let program: string | undefined;

function compile(): string {
  const folder = privateCache('long-double');
  mkdirSync(folder, { recursive: true });
  const path = join(folder, 'measure');
  try {
    execFileSync('g++', ['-std=c++17', '-O2', '-o', path, join(import.meta.dirname, 'long-double.cpp')]);
  } catch (cause) {
    throw new Error('Measuring float64 needs g++, with a long double that is wider than a double.', { cause });
  }
  return path;
}

export function worstDoubleError(name: FunctionName, inputs: Inputs<Float64Array>, results: Float64Array): Worst {
  program ??= compile();
  const [a, b = a] = inputs;
  const input = Buffer.concat(
    [a, b, results].map((each) => Buffer.from(each.buffer, each.byteOffset, each.byteLength)),
  );
  const [ulps, place] = execFileSync(program, [name], { input, encoding: 'utf8' }).split(' ');
  return { ulps: ulps === 'inf' ? Infinity : Number(ulps), at: describeCall(name, inputs, results, Number(place)) };
}
