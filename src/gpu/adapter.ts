// Finds an adapter. It imports nothing, so that the rest of this folder loads only where there is a use for it.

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
