import type { Inputs } from '../workloads.ts';
import { JOBS, type JobName } from './jobs.ts';

self.onmessage = async ({ data: { job, inputs } }: MessageEvent<{ job: JobName; inputs: Inputs }>): Promise<void> => {
  try {
    const start = performance.now();
    const finding = await JOBS[job](inputs);
    postMessage({ ...finding, milliseconds: performance.now() - start });
  } catch (error) {
    postMessage(String(error));
  }
};
