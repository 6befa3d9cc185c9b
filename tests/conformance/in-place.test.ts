// Small writes to a large array happen in place, and older values are still there for whoever holds them.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { cpu } from '../../src/cpu-fallback/index.ts';
import { GpuBackend } from '../../src/gpu/index.ts';
import { gslice, slice, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';

const SIZE = 30_000;
const index = fc.nat(40);
const command = fc.oneof(
  fc.record({
    kind: fc.constantFrom('fill', 'add', 'list', 'set', 'overlap'),
    target: index,
    at: index,
    flush: fc.boolean(),
  }),
  fc.record({ kind: fc.constantFrom('copy', 'derive', 'read', 'dispose'), target: index }),
);

function write({ array, model }, kind, at, value) {
  if (kind === 'fill') {
    array.view(slice(at, 8, 1)).fill(value);
    model.fill(value, at, at + 8);
  } else if (kind === 'add') {
    array.view(gslice(at, [2, 2], [1, 1])).addAssign(value);
    for (const offset of [0, 1, 1, 2]) model[at + offset] += value;
  } else if (kind === 'list') {
    array.view([at, 3, at]).assign([1, 2, value]);
    model[3] = 2;
    model[at] = value;
  } else if (kind === 'set') {
    array.set(at, value);
    model[at] = value;
  } else {
    array.view(slice(at, 8, 1)).assign(array.view(slice(at + 3, 8, 1)).add(value));
    model.set(
      model.slice(at + 3, at + 11).map((old) => old + value),
      at,
    );
  }
}

async function check({ array, model }) {
  const data = await array.data();
  expect(data.findIndex((value, at) => value !== model[at])).toBe(-1);
}

describeBackends('writes in place', (backend) => {
  const spyOnCopies = () => vi.spyOn(backend === 'gpu' ? GpuBackend.prototype : cpu, 'copy');

  test('every older value reads as it was, in any order', async () => {
    const property = fc.asyncProperty(fc.array(command, { maxLength: 40, size: 'max' }), async (commands) => {
      const model = Int32Array.from({ length: SIZE }, (_, at) => at);
      const values = [{ array: Valarray.from(model), model }];
      for (const [step, { kind, target, at, flush }] of commands.entries()) {
        const chosen = values[target % 2 === 0 ? 0 : target % values.length];
        if (kind === 'copy') values.push({ array: chosen.array.copy(), model: chosen.model.slice() });
        else if (kind === 'derive') values.push({ array: chosen.array.neg(), model: chosen.model.map((old) => -old) });
        else if (kind === 'read') await check(chosen);
        else if (kind !== 'dispose') write(chosen, kind, at, 100 + step);
        else if (values.length > 1) values.splice(values.indexOf(chosen), 1)[0].array.dispose();
        if (flush) await chosen.array.ready();
      }
      for (const value of values) await check(value);
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test('temporaries that were never disposed of do not make each write copy the array', async () => {
    const field = Valarray.from(new Float32Array(1 << 20));
    const copies = spyOnCopies();
    const edges = [];
    for (let step = 1; step <= 50; step++) {
      field.view(slice(0, 1024, 1)).fill(step);
      edges.push(field.view(slice(0, 1024, 1)).mul(2));
      expect(await edges.at(-1).sum()).toBe(2048 * step);
    }
    expect(copies).not.toHaveBeenCalled();
    expect(await edges[0].max()).toBe(2);
    expect(copies).toHaveBeenCalledOnce();
    copies.mockRestore();
  });

  test('a copy ends a history once the history has cost as much', async () => {
    const field = Valarray.from(new Int32Array(SIZE));
    const first = field.copy();
    const copies = spyOnCopies();
    for (let step = 0; step < 50; step++) await field.set(step, 1).ready();
    expect(copies).toHaveBeenCalledOnce();
    copies.mockRestore();
    expect([await first.sum(), await field.sum()]).toEqual([0, 50]);
  });
});
