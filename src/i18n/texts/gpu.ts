import type { Texts } from './text.ts';

export const gpuTexts = {
  gpuLost: [
    'DEVICE_LOST',
    'The GPU device was lost ({reason}), and this data with it. Create the array again: new arrays use a new device.',
  ],
  gpuOutOfMemory: [
    'OUT_OF_MEMORY',
    'There is no memory for {bytes} more bytes of GPU data. Call dispose() on arrays you no longer need, or use smaller ones.',
  ],
  gpuWorkOutOfMemory: [
    'OUT_OF_MEMORY',
    'The GPU ran out of memory while computing this value ({reason}). Call dispose() on arrays you no longer need, or use smaller ones.',
  ],
  gpuShaderFailed: [
    'NO_GPU',
    "The GPU could not compile the shader for this value ({reason}). Compute it after configure({ backend: 'cpu' }).",
  ],
  gpuWorkFailed: [
    'NO_GPU',
    "The GPU refused the commands for this value ({reason}). Compute it after configure({ backend: 'cpu' }).",
  ],
  gpuBadBuffer: [
    'BAD_ARGUMENT',
    '{operation}: the GPUBuffer cannot be used ({reason}). Pass one that belongs to the device from getDevice() and is neither destroyed nor mapped.',
  ],
} as const satisfies Texts;
