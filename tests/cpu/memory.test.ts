import { beforeAll, expect, test, vi } from 'vitest';
import { cpu } from '../../src/cpu-fallback/index.ts';
import { cpuPaths } from '../../src/cpu-fallback/paths.ts';
import type { CpuStorage } from '../../src/cpu-fallback/storage.ts';
import { currentHeap, Heap } from '../../src/cpu-fallback/wasm/heap.ts';
import { configure, gslice, scope, stats, Valarray } from '../../src/index.ts';

const MIB = 2 ** 20;
const heldBytes = () => (currentHeap() as Heap).memory.buffer.byteLength;

/** Pages that are never touched cost nothing, so a test can use up the address space. */
const reserve = async (bytes: number) => (await cpu.allocate(bytes / 4, 'uint32')) as CpuStorage;

/** Gathers, shifts, reduces and scatters over 2^16 elements. The right answer is 1 + 2 + … + (2^16 - 1), less 3. */
const exercise = () =>
  scope(async () => {
    const numbers = Valarray.iota(2 ** 16, 'int32');
    const stored = [numbers.ready()];
    const turned = Valarray.from(numbers.view(gslice(0, [256, 256], [1, 256]))).cshift(3, 256);
    stored.push(turned.ready());
    turned.view([0, 1, 1]).subAssign(1);
    return (await Promise.all([turned.sum(), ...stored]))[0];
  });
const ANSWER = 2 ** 15 * (2 ** 16 - 1) - 3;

beforeAll(() => configure({ backend: 'cpu' }));

test('a loop that frees its arrays stops growing the memory, whatever their sizes', async () => {
  for (let step = 0; step < 200; step++) {
    await scope(async () => {
      await Valarray.full(MIB / 4 + 997 * step, 1)
        .add(1)
        .ready();
    });
  }
  expect(heldBytes()).toBeLessThan(8 * MIB);
});

test('a typed array is copied straight into free memory, and never makes the memory grow', async () => {
  await exercise();
  const [room, before] = [heldBytes(), stats().cpuBytesHeld];
  const data = Float32Array.from({ length: 5000 }, (_, place) => place);
  const arrays = Array.from({ length: room / 10_000 }, () => Valarray.from(data));
  data.fill(0);
  expect(stats().cpuBytesHeld).toBeGreaterThan(before);
  expect(heldBytes()).toBe(room);
  for (const array of [arrays[0], arrays.at(-1)]) expect(await scope(() => array.add(1).get(4999))).toBe(5000);
  for (const array of arrays) array.dispose();
  expect(stats().cpuBytesHeld).toBeLessThanOrEqual(before);
});

test('a fused expression takes memory for its output only', async () => {
  const a = Valarray.iota(4 * MIB);
  await a.ready();
  const result = scope(() => a.mul(a).add(a.cshift(1)).sqrt().sub(a.mul(3)).abs());
  await result.ready();
  const next = await reserve(16 * MIB);
  expect(next.address).toBeLessThan(33 * MIB);
  cpu.release(next);
  a.dispose();
  result.dispose();
});

test('kernels are right at addresses past 2 GiB, and an emptied large memory is dropped', async () => {
  const filler = await reserve(3072 * MIB);
  expect(filler.heap).toBe(currentHeap());
  const before = cpuPaths.wasm;
  expect(await exercise()).toBe(ANSWER);
  expect(cpuPaths.wasm).toBeGreaterThan(before);
  cpu.release(filler);
  expect(heldBytes()).toBeLessThan(MIB);
  expect(await exercise()).toBe(ANSWER);
});

test('arrays that do not fit in the memory live outside it, and mix with those inside', async () => {
  const inside = Valarray.full(2 ** 16, 2, 'int32');
  await inside.ready();
  const fillers: CpuStorage[] = [];
  for (let bytes = 2048 * MIB; bytes >= 2 ** 16; bytes /= 2) {
    do fillers.push(await reserve(bytes));
    while (fillers.at(-1)?.heap);
    fillers.pop();
  }
  const before = cpuPaths.wasm;
  expect(await exercise()).toBe(ANSWER);
  expect(await inside.mul(3).get(777)).toBe(6);
  expect(cpuPaths.wasm).toBe(before);
  for (const filler of fillers) cpu.release(filler);
  inside.dispose();
});

test('memory that the engine refuses is OUT_OF_MEMORY', () => {
  expect(() => cpu.allocate(2 ** 52, 'float32')).toThrow(expect.objectContaining({ code: 'OUT_OF_MEMORY' }));
});

test('releasing twice does not hand one range out twice', async () => {
  const [twice, above] = [await reserve(MIB), await reserve(MIB)];
  cpu.release(twice);
  cpu.release(twice);
  const [a, b] = [await reserve(MIB), await reserve(MIB)];
  expect(a.address).not.toBe(b.address);
  for (const storage of [above, a, b]) cpu.release(storage);
});

test.each(['wasm', 'javascript'] as const)('cpuBytesHeld counts live arrays over 4 KiB, for %s', async (path) => {
  cpuPaths.forced = path;
  const before = stats().cpuBytesHeld;
  const [large, small] = [await reserve(MIB), await reserve(4096)];
  cpuPaths.forced = undefined;
  expect(large.collected).toBe(path === 'javascript');
  expect(stats().cpuBytesHeld - before).toBe(MIB);
  for (const storage of [large, large, small]) cpu.release(storage);
  expect(stats().cpuBytesHeld).toBe(before);
});

test.each([4100, 100_000, 30 * MIB])('arrays of %i bytes take at most 1.25 times their size', (bytes) => {
  const heap = new Heap();
  let mostOver = -Infinity;
  for (let live = bytes; live < 100 * MIB; live += bytes) {
    if (!heap.take(bytes)) expect.unreachable('the memory is full');
    mostOver = Math.max(mostOver, heap.memory.buffer.byteLength - 1.25 * live);
  }
  expect(mostOver).toBeLessThan(MIB / 4);
});

test.each([
  [20_000, true],
  [0, false],
])('where shared memories of over %i pages are refused, the memory is shared: %s', async (most, shared) => {
  const { Memory } = WebAssembly;
  const refusing = vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class {
      constructor(limits) {
        if (limits.maximum > most) throw new RangeError('refused');
        // biome-ignore lint/correctness/noConstructorReturn: it stands for the real constructor
        return new Memory(limits);
      }
    } as typeof Memory,
  );
  vi.resetModules();
  const fresh = await import('../../src/cpu-fallback/wasm/heap.ts');
  const heap = fresh.currentHeap();
  refusing.mockRestore();
  expect(heap).toMatchObject({ shared });
});
