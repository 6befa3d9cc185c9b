import { badValue, checkKeys } from '../i18n/arguments.ts';
import { setErrorLocale } from '../i18n/errors.ts';
import { backendOn, deviceInUse, requiredGpu, useCallers } from './devices.ts';
import { inTurn } from './queue.ts';
import { type BackendChoice, type MathMode, settings } from './settings.ts';

/** A setting that is left out stays as it is. */
export interface Settings {
  /** Where work runs. `'auto'`, the default, takes the GPU where it saves time, and the CPU if the GPU fails. */
  backend?: BackendChoice;
  /** The caller's own device, which is never destroyed; `null` goes back to a device of the library's. */
  device?: GPUDevice | null;
  /**
   * With `backend: 'auto'`, arrays of at least this size go to the GPU on any adapter, unless they are `float64`;
   * `null` goes back to the rule.
   */
  gpuThreshold?: number | null;
  /** `'fast'` lets the GPU use WGSL's built-in functions, which are far less accurate than the default. */
  math?: MathMode;
  /** The language of error messages. */
  locale?: string | Intl.Locale | { readonly name: string };
}

/** For each setting, what it takes and the test of that. */
const ALLOWED: Record<string, [string, (value: unknown) => boolean]> = {
  backend: ["'auto' | 'gpu' | 'cpu'", (value) => value === 'auto' || value === 'gpu' || value === 'cpu'],
  device: ['GPUDevice | null', (value) => value === null || 'createComputePipeline' in Object(value)],
  gpuThreshold: ['number ≥ 0 | null', (value) => value === null || (typeof value === 'number' && value >= 0)],
  math: ["'accurate' | 'fast'", (value) => value === 'accurate' || value === 'fast'],
  locale: [
    'string | Intl.Locale | Locale',
    (value) => typeof value === 'string' || value instanceof Intl.Locale || typeof Object(value).name === 'string',
  ],
};

function check(changes: Settings): void {
  checkKeys('configure', 'settings', changes, Object.keys(ALLOWED));
  for (const [name, value] of Object.entries(changes)) {
    const [allowed, accepts] = ALLOWED[name];
    if (value !== undefined && !accepts(value)) throw badValue('configure', name, value, allowed);
  }
}

/**
 * Changes settings for the reads that are asked for from now on. Existing arrays keep their values, and a rejected call
 * changes nothing. No program has to call it.
 *
 * @example
 * await configure({ backend: 'gpu', math: 'fast' });
 */
export async function configure(changes: Settings = {}): Promise<void> {
  check(changes);
  const { backend, device, gpuThreshold, math, locale } = changes;
  await inTurn(async () => {
    if (backend === 'gpu' && !device) await requiredGpu('configure');
    const callers = device && (await backendOn(device));
    if (locale !== undefined) await setErrorLocale(locale);
    if (callers !== undefined) useCallers(callers);
    if (gpuThreshold !== undefined) settings.gpuThreshold = gpuThreshold;
    settings.backend = backend ?? settings.backend;
    settings.math = math ?? settings.math;
  });
}

/** The device in use, which is requested now if need be. `backend: 'cpu'` requests none. */
export function getDevice(): Promise<GPUDevice> {
  return inTurn(async () => (await deviceInUse('getDevice')).device);
}
