// Runs one suite on every backend. Node takes the CPU's two paths; Chromium and Deno take the GPU, so that no
// runtime repeats another's work.
import { afterAll, beforeAll, describe, expect } from 'vitest';
import { cpuPaths } from '../../src/cpu-fallback/paths.ts';
import { configure, stats } from '../../src/index.ts';

export type BackendName = 'gpu' | 'wasm' | 'javascript';

export const inNode = !('Deno' in globalThis) && globalThis.process?.versions?.node !== undefined;

/** The backends that this runtime is responsible for. */
export const BACKENDS: readonly BackendName[] = inNode ? ['wasm', 'javascript'] : ['gpu'];

/** A new device with WebGPU's default limits, whatever more the adapter offers. */
export async function requestDefaultDevice(): Promise<GPUDevice> {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) throw new Error('This test needs a WebGPU adapter, and there is none.');
  return adapter.requestDevice();
}

let sharedDevice: Promise<GPUDevice> | undefined;

/** The device that `useBackend('gpu')` computes on. */
export function testDevice(): Promise<GPUDevice> {
  sharedDevice ??= requestDefaultDevice();
  return sharedDevice;
}

/** Forces all later work on to one backend. */
export async function useBackend(backend: BackendName): Promise<void> {
  await configure(backend === 'gpu' ? { backend, device: await testDevice() } : { backend: 'cpu' });
  cpuPaths.forced = backend === 'gpu' ? undefined : backend;
}

/** How many kernels a backend has run so far. */
export const kernelsRun = (backend: BackendName): number =>
  backend === 'gpu' ? stats().dispatches : cpuPaths[backend];

/** `describe` once for each backend. A suite in which the backend ran no kernel fails. */
export function describeBackends(name: string, suite: (backend: BackendName) => void, backends = BACKENDS): void {
  for (const backend of backends) {
    describe(`${name} (${backend})`, () => {
      let before = 0;
      beforeAll(async () => {
        await useBackend(backend);
        before = kernelsRun(backend);
      });
      afterAll(() => {
        expect(kernelsRun(backend), `kernels run on ${backend}`).toBeGreaterThan(before);
      });
      suite(backend);
    });
  }
}
