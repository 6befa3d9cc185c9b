// Devices that are set up, or made to fail, in a particular way.
import type { Overrides } from '../../src/gpu/backend.ts';
import { gpuOn } from '../../src/gpu/index.ts';
import { configure } from '../../src/index.ts';
import { requestDefaultDevice } from '../support/backends.ts';

/** Sends all later work to a new device with default limits. */
export async function useNewDevice(overrides?: Overrides): Promise<GPUDevice> {
  const device = await requestDefaultDevice();
  gpuOn(device, undefined, overrides);
  await configure({ backend: 'gpu', device });
  return device;
}

/** Puts `replacement` in front of one object's method, until the function that this returns is called. */
export function intercept(target, method: string, replacement): () => void {
  const original = target[method].bind(target);
  target[method] = (...args) => replacement(original, ...args);
  return () => delete target[method];
}

/**
 * Gives a device only so many bytes. A buffer beyond them is really invalid, as after a failed allocation, and the
 * error that it causes is reported to the out-of-memory scope.
 */
export function limitMemory(device: GPUDevice, limit: number) {
  const memory = { limit, used: 0, refused: 0 };
  const scopes: { filter: string; error?: unknown }[] = [];
  intercept(device, 'pushErrorScope', (push, filter) => {
    scopes.push({ filter });
    push(filter);
  });
  intercept(device, 'popErrorScope', (pop) => {
    const { error } = scopes.pop();
    return pop().then((real) => error ?? real);
  });
  intercept(device, 'createBuffer', (create, descriptor) => {
    if (memory.used + descriptor.size > memory.limit) {
      memory.refused++;
      scopes.findLast(({ filter }) => filter === 'out-of-memory').error = { message: 'no memory left' };
      device.pushErrorScope('validation');
      const invalid = create({ ...descriptor, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.STORAGE });
      device.popErrorScope();
      return invalid;
    }
    const buffer = create(descriptor);
    memory.used += descriptor.size;
    const restore = intercept(buffer, 'destroy', (destroy) => {
      memory.used -= descriptor.size;
      restore();
      destroy();
    });
    return buffer;
  });
  return memory;
}
