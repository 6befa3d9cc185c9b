// Brings data back through reused staging buffers, a piece at a time, so that neither a huge array nor hundreds of
// reads at once need much memory.
import type { Eventually } from '../backend/backend.ts';
import { after, ignore } from '../backend/eventually.ts';
import { counters } from '../backend/stats.ts';
import { bytesOf, DTYPES, type Words } from '../operators/dtype.ts';
import type { Fallible } from './batch.ts';
import { gpuFailure } from './errors.ts';
import { type Loss, reasonOf, workFailure } from './faults.ts';
import { STAGING } from './pool.ts';
import { RoundTrips } from './round-trips.ts';
import type { Scheduler } from './scheduler.ts';
import type { GpuStorage } from './storage.ts';

const PIECE_BYTES = 2 ** 24;
const STAGED_BYTES = 2 * PIECE_BYTES;
const RESERVE_BYTES = 2 ** 17;
const MAP_READ = 1;

export class Downloads {
  readonly #scheduler: Scheduler;
  readonly #loss: Loss;
  /** The pieces on their way, oldest first. */
  readonly #staged = new Set<Promise<void>>();
  #stagedBytes = 0;
  #reserve?: GPUBuffer;
  readonly #roundTrips = new RoundTrips();

  constructor(scheduler: Scheduler, loss: Loss) {
    this.#scheduler = scheduler;
    this.#loss = loss;
  }

  /** What a small read takes on this device when the GPU is idle. Undefined until there have been a few. */
  get roundTripMs(): number | undefined {
    return this.#roundTrips.milliseconds;
  }

  /** Sets a little memory aside, so that results stay readable when there is no more. */
  reserve(): Eventually<void> {
    if (this.#reserve) return;
    return after(this.#scheduler.pool.take(RESERVE_BYTES, STAGING), (buffer) => {
      this.#reserve = buffer;
    });
  }

  /** Resolves once every copy has been submitted, after which the storage may change. */
  async start(storage: GpuStorage): Promise<{ words: Promise<Words> }> {
    const words = createWords(storage);
    const pieces: Promise<void>[] = [];
    let offset = 0;
    let spare: GPUBuffer | undefined;
    for (const [page, span] of storage.spans.entries()) {
      const pageBytes = bytesOf(span, storage.dtype);
      for (let fromOffset = 0; fromOffset < pageBytes; ) {
        let bytes = Math.min(PIECE_BYTES, pageBytes - fromOffset);
        while (this.#stagedBytes + bytes > STAGED_BYTES) await this.#staged.values().next().value;
        let to: GPUBuffer;
        try {
          to = spare ?? (await this.#scheduler.pool.take(bytes, STAGING));
        } catch (error) {
          spare = this.#reserve;
          if (!spare) throw error;
          to = spare;
        }
        if (spare) {
          bytes = Math.min(bytes, RESERVE_BYTES);
          await Promise.all(this.#staged);
        }
        const read: Fallible = {};
        this.#scheduler.copy({ from: storage.pages[page], fromOffset, to, toOffset: 0, bytes }, read, [storage]);
        pieces.push(this.#track(this.#receive(to, read, new Uint8Array(words.buffer, offset, bytes)), bytes));
        offset += bytes;
        fromOffset += bytes;
      }
    }
    const arrived = Promise.all(pieces).then(() => words);
    // A caller that has failed in the meantime never looks at it.
    arrived.catch(ignore);
    return { words: arrived };
  }

  #track(piece: Promise<void>, bytes: number): Promise<void> {
    const over: Promise<void> = piece.catch(ignore).then(() => {
      this.#staged.delete(over);
      this.#stagedBytes -= bytes;
    });
    this.#staged.add(over);
    this.#stagedBytes += bytes;
    return piece;
  }

  async #receive(staging: GPUBuffer, read: Fallible, into: Uint8Array): Promise<void> {
    const { pool, polls, backlog } = this.#scheduler;
    const start = performance.now();
    try {
      await polls.during(Promise.all([this.#scheduler.submitAndNudge(), staging.mapAsync(MAP_READ, 0, into.length)]));
      into.set(new Uint8Array(staging.getMappedRange(0, into.length)));
      staging.unmap();
    } catch (error) {
      if (staging === this.#reserve) this.#reserve = undefined;
      pool.destroy(staging);
      return this.#loss.blame(workFailure({ reason: reasonOf(error), outOfMemory: error instanceof RangeError }));
    }
    if (staging !== this.#reserve) pool.give(staging);
    this.#loss.check();
    if (read.fault) throw read.fault;
    counters.bytesDownloaded += into.length;
    this.#roundTrips.note(performance.now() - start, backlog);
  }
}

function createWords({ size, dtype }: GpuStorage): Words {
  try {
    return new DTYPES[dtype].Words(size);
  } catch (cause) {
    throw gpuFailure('gpuOutOfMemory', { bytes: bytesOf(size, dtype) }, { cause });
  }
}
