// Runs in a page, or as a worker that answers once.
import { configure, draw, stats, Valarray } from '../../src/index.ts';

export async function drawRamp() {
  const canvas = new OffscreenCanvas(1, 1);
  await draw(Valarray.of(0, 1, 3, Number.NaN), canvas, { width: 2, height: 2, colormap: 'grey' });
  return {
    adapter: Boolean(await navigator.gpu?.requestAdapter()),
    dispatches: stats().dispatches,
    bytes: [...canvas.getContext('2d').getImageData(0, 0, 2, 2).data],
  };
}

export async function drawRampOnGpu() {
  await configure({ backend: 'gpu' });
  return { ...(await drawRamp()), readBack: stats().bytesDownloaded > 0 };
}

export function drawRampInWorker() {
  const worker = new Worker(import.meta.url, { type: 'module' });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
}

if (!globalThis.document) drawRamp().then(postMessage, reportError);
