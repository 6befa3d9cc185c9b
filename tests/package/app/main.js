import { compute, paint } from './compute.js';

globalThis.inPage = async (settings) => ({ ...(await compute(settings)), pixels: await paint() });

globalThis.inWorker = (settings) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(settings);
  });
