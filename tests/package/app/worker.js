import { compute, paint } from './compute.js';

globalThis.onmessage = async ({ data: settings }) => {
  try {
    postMessage({ ...(await compute(settings)), pixels: await paint() });
  } catch (error) {
    reportError(error);
  }
};
