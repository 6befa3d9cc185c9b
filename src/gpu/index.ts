// Finds an adapter and a device, and gives each device its one backend.
import { GpuBackend, type Overrides } from './backend.ts';

export { GpuBackend };

/** Undefined where there is no WebGPU. An older GPU may offer only compatibility mode, which is enough. */
export async function findAdapter(): Promise<GPUAdapter | undefined> {
  for (const featureLevel of ['core', 'compatibility']) {
    try {
      const adapter = await navigator.gpu.requestAdapter({ featureLevel, powerPreference: 'high-performance' });
      if (adapter) return adapter;
    } catch {
      // No `navigator`, no `gpu` in it, or a browser that refuses: all mean that there is no adapter.
    }
  }
}

/** Whether the adapter is a CPU posing as a GPU. */
export function isSoftware(info: GPUAdapterInfo | undefined): boolean {
  if (!info) return false;
  const names = [info.vendor, info.architecture, info.device, info.description].join();
  return info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|\bwarp\b|basic render/i.test(names);
}

const WANTED_LIMITS = ['maxBufferSize', 'maxStorageBufferBindingSize', 'maxStorageBuffersPerShaderStage'] as const;

const backends = new WeakMap<GPUDevice, GpuBackend>();

/** The backend on a new device of our own, with the adapter's highest limits. */
export async function requestGpu(adapter: GPUAdapter): Promise<GpuBackend> {
  const requiredLimits = Object.fromEntries(WANTED_LIMITS.map((name) => [name, adapter.limits[name]]));
  return gpuOn(await adapter.requestDevice({ label: 'valarray', requiredLimits }), adapter.info);
}

/** The backend on a device, which may be the caller's. */
export function gpuOn(
  device: GPUDevice,
  info: GPUAdapterInfo | undefined = device.adapterInfo,
  overrides?: Overrides,
): GpuBackend {
  const backend = backends.get(device) ?? new GpuBackend(device, isSoftware(info), overrides);
  backends.set(device, backend);
  return backend;
}
