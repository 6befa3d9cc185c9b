// The part of `npm run accuracy` that runs in the browser.
import { cpuPaths } from '../../src/cpu-fallback/paths.ts';
import { configure, getDevice, stats } from '../../src/index.ts';
import { type Worst, worstError } from './error.ts';
import { evaluate } from './evaluate.ts';
import type { FunctionName } from './functions.ts';
import { type Inputs, sampledInputs, specialInputs, usualInputs } from './inputs.ts';

const BACKENDS = ['gpu', 'wasm', 'javascript'] as const;
const BATCH = 2 ** 20;

async function measureOn(
  backend: (typeof BACKENDS)[number],
  math: 'accurate' | 'fast',
  name: FunctionName,
  inputs: Inputs,
): Promise<Worst> {
  await configure({ backend: backend === 'gpu' ? 'gpu' : 'cpu', math });
  cpuPaths.forced = backend === 'gpu' ? undefined : backend;
  const kernelsRun = (): number => (backend === 'gpu' ? stats().dispatches : cpuPaths[backend]);
  const before = kernelsRun();
  const results = await evaluate(name, inputs);
  if (kernelsRun() === before) throw new Error(`${name} did not run on ${backend}.`);
  return worstError(name, inputs, results);
}

/** The worst case on each backend, and last that of WGSL's built-in over usual arguments. */
export async function measure(name: FunctionName, count: number): Promise<Worst[]> {
  const worst: Worst[] = [];
  const include = async (inputs: Inputs): Promise<void> => {
    for (const [column, backend] of BACKENDS.entries()) {
      const found = await measureOn(backend, 'accurate', name, inputs);
      if (!worst[column] || found.ulps > worst[column].ulps) worst[column] = found;
    }
  };
  await include(specialInputs(name));
  for (let done = 0; done < count; done += BATCH)
    await include(sampledInputs(name, Math.min(BATCH, count - done), done));
  return [...worst, await measureOn('gpu', 'fast', name, usualInputs(name, Math.min(BATCH, count), 0))];
}

export async function adapterName(): Promise<string> {
  const { vendor, architecture, description } = (await getDevice()).adapterInfo;
  return [vendor, architecture, description].filter(Boolean).join(' ');
}
