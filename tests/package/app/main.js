import { compute, paint } from './compute.js';

globalThis.inPage = async (backend) => ({ ...(await compute(backend)), pixels: await paint() });

globalThis.inWorker = (backend) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(backend);
  });
