// Shares a long loop with workers, on a page that has shared memory. Every thread claims chunks from one counter, so
// nothing waits for a worker that is busy, still starting, or forbidden by the page's policy. It imports only
// types, so that it is a chunk of its own, which other pages never load.
import type { Evaluator } from '../block.ts';
import type { Compiled } from './encoder.ts';

const CHUNK = 2 ** 15;
const MAX_WORKERS = 7;
/** Workers keep their memory alive, so idle ones are ended. */
const IDLE_MS = 5000;

/** Each launch has its own counters, so a worker that comes late finds nothing to claim. */
const [CLAIMED, DONE, FAILED] = [0, 1, 2];

// A text, because a file of its own would depend on what the user's bundler does with it.
const SOURCE = `let m;onmessage=({data})=>{if(!m)return m=data;
const[module,counters,chunks,length]=data,{f}=new WebAssembly.Instance(module,{e:{h(){},m}}).exports;
for(let at;(at=Atomics.add(counters,${CLAIMED},1))<chunks;Atomics.add(counters,${DONE},1))
try{f(at*${CHUNK},at*${CHUNK}+length,1,0)}catch{counters[${FAILED}]=1}}`;

/** For tests. */
export let chunksByWorkers = 0;

let url: string | undefined;
let workers: Worker[] = [];
let served: WebAssembly.Memory | undefined;
let refused = false;
let idle: ReturnType<typeof setTimeout> | undefined;

function dismiss(): void {
  for (const worker of workers) worker.terminate();
  workers = [];
  served = undefined;
}

function hire(memory: WebAssembly.Memory): void {
  dismiss();
  served = memory;
  url ??= URL.createObjectURL(new Blob([SOURCE], { type: 'text/javascript' }));
  while (workers.length < Math.min(navigator.hardwareConcurrency - 1, MAX_WORKERS)) {
    const worker = new Worker(url);
    workers.push(worker);
    worker.onerror = (event) => {
      event.preventDefault();
      refused = true;
    };
    worker.postMessage(memory);
  }
}

/**
 * Computes a store, one chunk for each call, and the rest in the last. A loop may write `spill` positions too far, so
 * each chunk stops that much short, and the seams are closed when no other thread is writing.
 */
export function shareLoop(
  memory: WebAssembly.Memory,
  { run, module }: Compiled,
  length: number,
  spill: number,
): Evaluator {
  const counters = new Int32Array(new SharedArrayBuffer(12));
  const chunks = Math.floor(length / CHUNK);
  clearTimeout(idle);
  try {
    if (!refused && served !== memory) hire(memory);
    for (const worker of workers) worker.postMessage([module, counters, chunks, CHUNK - spill]);
  } catch {
    refused = true;
  }
  let theirs = chunks;
  const compute = (from: number, count: number): number => {
    const at = Atomics.add(counters, CLAIMED, 1);
    if (at < chunks) {
      run(at * CHUNK, (at + 1) * CHUNK - spill, 1, 0);
      theirs--;
    }
    if (from + count < length) return 0;
    // A page may not sleep, and each worker has at most one chunk left.
    while (Atomics.load(counters, DONE) < theirs);
    chunksByWorkers += theirs;
    idle = setTimeout(dismiss, IDLE_MS);
    if (spill) run(CHUNK - spill, CHUNK, chunks, CHUNK);
    const rest = counters[FAILED] ? 0 : chunks * CHUNK;
    return rest < length ? run(rest, length, 1, 0) : 0;
  };
  return { results: [], reach: CHUNK, batch: CHUNK, compute };
}
