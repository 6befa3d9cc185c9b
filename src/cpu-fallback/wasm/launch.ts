// The WebAssembly path: finds or compiles a kernel's function, and lays a launch's arguments out in memory.
import type { Launch } from '../../graph/backend.ts';
import type { Kernel } from '../../graph/kernel.ts';
import { BLOCK, type Evaluator } from '../block.ts';
import { foldOf } from '../reduce.ts';
import type { CpuStorage } from '../storage.ts';
import type { Compiled } from './encoder.ts';
import { generateFold } from './fold.ts';
import { type Generated, generate } from './generate.ts';
import { currentHeap, type Heap } from './heap.ts';
import { arrayEntry, blockAt, SMALL_BYTES, slotAt, stagingAt } from './layout.ts';
import { advances, BY_STRIDE } from './runs.ts';

/** Positions in one call. The optimised code can replace the engine's first translation only between calls. */
const REACH = 16 * BLOCK;
/** One kernel is compiled again for each pattern of strides and row lengths that it meets. */
const MAX_VARIANTS = 8;
const TILE_ROWS = 32;
const TILE_WIDTH = 64;
const MAX_PITCH = 2 ** 16;
const WORDS_IN_CACHE_LINE = 16;

interface Functions {
  /** An entry lives as long as the planner's bounded cache keeps its kernel. */
  readonly kernels: WeakMap<Kernel, Map<string, Generated | undefined>>;
  readonly folds: Record<string, Compiled>;
}

const compiled = new WeakMap<Heap, Functions>();

function cached<K, V>(
  cache: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): void },
  key: K,
  make: () => V,
): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}

function generateIfAllowed(heap: Heap, kernel: Kernel, advance: readonly number[]): Generated | undefined {
  try {
    return generate(heap, kernel, advance);
  } catch (error) {
    // A browser limits the size of a module that its main thread may compile without waiting.
    if (!(error instanceof RangeError)) throw error;
  }
}

/**
 * For a transposing read, the distance between two positions whose elements are neighbours in memory. Computing such
 * positions together, as the rows of a tile, uses each cache line while it is still there. 0 for any other launch.
 */
function tilePitch({ kernel, params, length }: Launch, advance: readonly number[]): number {
  const instruction = kernel.code[advance.indexOf(BY_STRIDE)];
  if (instruction?.kind !== 'strided') return 0;
  let pitch = 1;
  for (let at = instruction.param + 2 * instruction.rank; at > instruction.param; at -= 2) {
    if (params[at - 1] > 1 && Math.abs(params[at]) < WORDS_IN_CACHE_LINE) break;
    pitch *= params[at - 1];
  }
  return pitch > TILE_WIDTH && pitch <= MAX_PITCH && pitch < length && length % pitch === 0 ? pitch : 0;
}

function writeArguments(
  { fixed, bits }: Heap,
  launch: Launch,
  arrays: readonly CpuStorage[],
  constants: readonly number[],
): void {
  const { kernel, params } = launch;
  arrays.forEach((array, place) => {
    if (!array.heap) bits.set(array.bits, stagingAt(place) / 4);
    bits[arrayEntry(place) / 4] = array.address || stagingAt(place);
    bits[arrayEntry(place) / 4 + 1] = array.size - 1;
  });
  kernel.params.forEach((dtype, slot) => {
    if (dtype === 'float32') fixed.setFloat32(slotAt(slot), params[slot], true);
    else if (dtype === 'float64') fixed.setFloat64(slotAt(slot), params[slot], true);
    else bits[slotAt(slot) / 4] = params[slot];
  });
  constants.forEach((constant, place) => {
    bits[slotAt(params.length + place) / 4] = constant;
  });
}

/** Nothing if this launch cannot run in WebAssembly. */
export function launchWasm(launch: Launch): Evaluator | undefined {
  const { kernel } = launch;
  const { sink } = kernel;
  const output = launch.output as CpuStorage;
  const arrays = [...(launch.inputs as CpuStorage[]), output];
  const heap = !launch.callback && currentHeap();
  if (!heap || arrays.some((array) => array.heap !== heap && array.bytes > SMALL_BYTES)) return;

  const { kernels, folds } = cached(compiled, heap, (): Functions => ({ kernels: new WeakMap(), folds: {} }));
  const variants = cached(kernels, kernel, () => new Map<string, Generated | undefined>());
  const advance = advances(launch);
  if (variants.size > MAX_VARIANTS) variants.clear();
  const generated = cached(variants, advance.join(''), () => generateIfAllowed(heap, kernel, advance));
  if (!generated) return;
  const { run, constants, direct } = generated;
  writeArguments(heap, launch, arrays, constants);

  const compute = (from: number, count: number): void => void run(from, from + count, 1, 0);
  if (!direct) {
    const results = heap.blocks.slice(0, sink.kind === 'scatter' && sink.when !== undefined ? 3 : 2);
    if (sink.kind !== 'reduce') return { results, reach: BLOCK, batch: REACH, compute };
    const kind = foldOf(sink.reduction);
    const { dtype } = kernel.code[sink.value];
    folds[kind + dtype] ??= generateFold(heap.memory, kind, dtype);
    const fold = folds[kind + dtype];
    return { results, reach: BLOCK, batch: REACH, compute, fold: (count) => fold(blockAt(0), count) };
  }

  // Tiles change the order, which matters to a scatter that keeps the last write.
  const pitch = sink.kind === 'store' ? tilePitch(launch, advance) : 0;
  const computeTiles = (from: number, count: number): void => {
    for (let left = 0; left < pitch; left += TILE_WIDTH) {
      run(from + left, from + Math.min(left + TILE_WIDTH, pitch), count / pitch, pitch);
    }
  };
  return {
    results: [],
    reach: pitch * TILE_ROWS || REACH,
    batch: REACH,
    compute: pitch ? computeTiles : compute,
    finish() {
      const staged = stagingAt(launch.inputs.length) / 4;
      if (!output.heap) output.bits.set(heap.bits.subarray(staged, staged + output.bytes / 4));
    },
  };
}
