import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Allocator } from '../../src/cpu-fallback/allocator.ts';

const BASE = 64;

test('ranges never overlap, and the top is the end of the highest live range', () => {
  const actions = fc.array(fc.record({ takes: fc.boolean(), amount: fc.integer({ min: 1, max: 40 }) }), {
    maxLength: 200,
    size: 'max',
  });
  const holds = fc.property(actions, (list) => {
    const allocator = new Allocator(BASE);
    const live: [number, number][] = [];
    for (const { takes, amount } of list) {
      if (takes || live.length === 0) {
        const address = allocator.take(amount);
        expect(address).toBeGreaterThanOrEqual(BASE);
        expect(live.filter(([start, bytes]) => start < address + amount && address < start + bytes)).toEqual([]);
        live.push([address, amount]);
      } else {
        allocator.give(...live.splice(amount % live.length, 1)[0]);
      }
      expect(allocator.top).toBe(Math.max(BASE, ...live.map(([start, bytes]) => start + bytes)));
    }
  });
  fc.assert(holds, { seed: 1 });
});

test('neighbouring holes join and are used again', () => {
  const allocator = new Allocator(BASE);
  const [a, b, c] = [10, 20, 30, 5].map((bytes) => allocator.take(bytes));
  allocator.give(a, 10);
  allocator.give(c, 30);
  allocator.give(b, 20);
  expect(allocator.take(60)).toBe(a);
  expect(allocator.top).toBe(BASE + 65);
});

test('ever-growing sizes keep the top near the live bytes', () => {
  const allocator = new Allocator(0);
  let last = allocator.take(1000);
  for (let bytes = 1001; bytes < 20_000; bytes++) {
    const next = allocator.take(bytes);
    allocator.give(last, bytes - 1);
    last = next;
    expect(allocator.top).toBeLessThanOrEqual(3 * bytes);
  }
});
