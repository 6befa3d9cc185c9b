// Runs a job in a new worker, where no module is loaded, no device open and no buffer pooled.
import type { Inputs } from '../workloads.ts';
import type { Finding, JobName } from './jobs.ts';

export function inFreshWorker(job: JobName, inputs: Inputs): Promise<Finding> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Finding>((resolve, reject) => {
    worker.onmessage = ({ data }) => (typeof data === 'string' ? reject(new Error(data)) : resolve(data));
    worker.onerror = ({ message }) => reject(new Error(message ?? 'the worker did not load'));
    worker.postMessage({ job, inputs });
  }).finally(() => worker.terminate());
}
