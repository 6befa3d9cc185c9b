import { compute, paint } from './compute.js';

globalThis.onmessage = async ({ data: backend }) => {
  try {
    postMessage({ ...(await compute(backend)), pixels: await paint() });
  } catch (error) {
    reportError(error);
  }
};
