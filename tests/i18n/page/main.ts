import { readAll } from './read.ts';

const violations: string[] = [];
addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));

const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const inWorker = await new Promise((resolve, reject) => {
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = ({ message }) => reject(new Error(message));
});

Object.assign(globalThis, { results: { inPage: await readAll(), inWorker, violations } });
