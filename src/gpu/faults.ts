// WebGPU reports failures late and quietly. This turns them into errors.
import { gpuFailure } from './errors.ts';

export interface Problem {
  readonly reason: string;
  readonly outOfMemory?: boolean;
}

export const reasonOf = (error: unknown): string =>
  String((error as Error | undefined)?.message ?? error).split('\n')[0];

const FILTERS: GPUErrorFilter[] = ['validation', 'internal', 'out-of-memory'];

/**
 * Calls `work` now, and tells later what went wrong in it. Never rejects. The scopes open and close within this call,
 * so the device's owner sees none of our errors, and we see none of theirs.
 */
export async function watch(device: GPUDevice, work: () => void): Promise<Problem | undefined> {
  let thrown: Problem | undefined;
  for (const filter of FILTERS) device.pushErrorScope(filter);
  try {
    work();
  } catch (error) {
    thrown = { reason: reasonOf(error), outOfMemory: error instanceof RangeError };
  }
  // Some implementations reject on a lost device, which `Loss` reports.
  const errors = await Promise.all(FILTERS.map(() => device.popErrorScope().catch(() => null)));
  const error = errors.find(Boolean);
  return error ? { reason: reasonOf(error), outOfMemory: error === errors[0] } : thrown;
}

export const workFailure = ({ reason, outOfMemory }: Problem): Error =>
  gpuFailure(outOfMemory ? 'gpuWorkOutOfMemory' : 'gpuWorkFailed', { reason });

/** How long the news of a lost device may lag behind the failures that it causes. */
const GRACE_MS = 1000;
/** The same for failures that often have other causes, and that hold up later work. */
export const BRIEFLY = 50;

export class Loss {
  /** Set once the device is lost. */
  reason?: string;
  readonly known: Promise<void>;

  constructor(device: GPUDevice) {
    this.known = device.lost.then((info) => {
      this.reason = info.message || info.reason;
    });
  }

  check(): void {
    if (this.reason !== undefined) throw gpuFailure('gpuLost', { reason: this.reason });
  }

  /** Rejects with `error`, unless the device turns out to be lost, which is then the real cause. */
  async blame(error: Error, grace = GRACE_MS): Promise<never> {
    await Promise.race([this.known, new Promise((resolve) => setTimeout(resolve, grace))]);
    this.check();
    throw error;
  }
}
