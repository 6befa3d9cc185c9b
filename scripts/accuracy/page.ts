// The part of `npm run accuracy` that runs in the browser.
import { cpuPaths } from '../../src/cpu-fallback/paths.ts';
import { configure, getDevice, stats } from '../../src/index.ts';
import { type Worst, worstError } from './error.ts';
import { evaluate } from './evaluate.ts';
import { FLOAT64, type Floats } from './formats.ts';
import type { FunctionName } from './functions.ts';
import { batchesOf, type Inputs, inputsOf, sampledInputs, specialInputs, usualInputs } from './inputs.ts';

const BACKENDS = ['gpu', 'wasm', 'javascript'] as const;

async function evaluateOn<A extends Floats>(
  backend: (typeof BACKENDS)[number],
  math: 'accurate' | 'fast',
  name: FunctionName,
  inputs: Inputs<A>,
): Promise<A> {
  await configure({ backend: backend === 'gpu' ? 'gpu' : 'cpu', math });
  cpuPaths.forced = backend === 'gpu' ? undefined : backend;
  const kernelsRun = (): number => (backend === 'gpu' ? stats().dispatches : cpuPaths[backend]);
  const before = kernelsRun();
  const results = await evaluate(name, inputs);
  if (kernelsRun() === before) throw new Error(`${name} did not run on ${backend}.`);
  return results;
}

/** The worst float32 case on each backend, and last that of WGSL's built-in over usual arguments. */
export async function measure(name: FunctionName, count: number): Promise<Worst[]> {
  const worst: Worst[] = [];
  const include = async (inputs: Inputs): Promise<void> => {
    for (const [column, backend] of BACKENDS.entries()) {
      const found = worstError(name, inputs, await evaluateOn(backend, 'accurate', name, inputs));
      if (!worst[column] || found.ulps > worst[column].ulps) worst[column] = found;
    }
  };
  const batches = batchesOf(count);
  await include(specialInputs(name));
  for (const [seed, size] of batches) await include(sampledInputs(name, size, seed));
  const usual = usualInputs(name, batches[0][1], 0);
  return [...worst, worstError(name, usual, await evaluateOn('gpu', 'fast', name, usual))];
}

export interface DoubleBatch {
  /** The inputs and then the GPU's results, in base 64. */
  readonly arrays: string[];
  /** How many of the two CPU paths' results are not the GPU's. */
  readonly unequal: number;
}

const base64 = ({ buffer, byteOffset, byteLength }: Float64Array): string =>
  (new Uint8Array(buffer, byteOffset, byteLength) as unknown as { toBase64(): string }).toBase64();

/** Without a batch, it takes the special values. */
export async function evaluateDoubles(name: FunctionName, batch?: [number, number]): Promise<DoubleBatch> {
  const doubles = inputsOf(FLOAT64);
  const inputs = batch ? doubles.sampledInputs(name, batch[1], batch[0]) : doubles.specialInputs(name);
  const onGpu = await evaluateOn('gpu', 'accurate', name, inputs);
  let unequal = 0;
  for (const backend of BACKENDS.slice(1)) {
    const onCpu = await evaluateOn(backend, 'accurate', name, inputs);
    unequal += onCpu.filter((value, place) => !Object.is(value, onGpu[place])).length;
  }
  return { arrays: [...inputs, onGpu].map(base64), unequal };
}

export async function adapterName(): Promise<string> {
  const { vendor, architecture, description } = (await getDevice()).adapterInfo;
  return [vendor, architecture, description].filter(Boolean).join(' ');
}
