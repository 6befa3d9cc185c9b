// Runs a transform on the GPU: finds its tables and its scratch memory, and hands over its dispatches.
import type { Eventually, Storage } from '../../../backend/backend.ts';
import { after, isPromise } from '../../../backend/eventually.ts';
import type { GpuBackend } from '../../../gpu/backend.ts';
import type { GpuStorage } from '../../../gpu/storage.ts';
import { TableCache } from '../cache.ts';
import type { Transform } from '../plan.ts';
import { build, TABLE_BUDGET, type Table } from '../tables.ts';
import { inSlices } from '../work.ts';
import { Plan } from './dispatches.ts';

interface Kept {
  readonly plans: WeakMap<Transform, Plan>;
  readonly tables: TableCache<GpuStorage>;
}

const kept = new WeakMap<GpuBackend, Kept>();

function keptFor(gpu: GpuBackend): Kept {
  const known = kept.get(gpu) ?? {
    plans: new WeakMap(),
    tables: new TableCache(TABLE_BUDGET, (table) => gpu.release(table)),
  };
  kept.set(gpu, known);
  return known;
}

function tableOn(gpu: GpuBackend, tables: Kept['tables'], table: Table): Eventually<Storage> {
  const known = tables.get(table.key);
  // A submit that failed has spoilt the tables that it uploaded.
  if (known && !known.fault) return known;
  return after(inSlices(build(table)), (values) =>
    after(gpu.upload(values, table.dtype), (storage) => tables.set(table.key, storage, values.byteLength)),
  );
}

export function transformOnGpu(
  gpu: GpuBackend,
  transform: Transform,
  inputs: readonly Storage[],
  outputs: readonly Storage[],
): Eventually<void> {
  const { plans, tables } = keptFor(gpu);
  const plan = plans.get(transform) ?? new Plan(transform, gpu);
  plans.set(transform, plan);
  const { slots, dispatches } = plan;
  const storages: Storage[] = [];

  function proceed(): Eventually<void> {
    const slot = slots[storages.length];
    if (!slot) {
      return gpu.runShaders(
        dispatches.map((dispatch) => ({
          ...dispatch,
          pages: dispatch.pages.map(([at, page]) => [storages[at], page]),
        })),
      );
    }
    let found: Eventually<Storage>;
    if (slot.kind === 'scratch') found = gpu.allocate(slot.size, transform.dtype);
    else if (slot.kind === 'table') found = tableOn(gpu, tables, slot.table);
    else found = (slot.kind === 'input' ? inputs : outputs)[slot.place];
    return after(found, (storage) => {
      storages.push(storage);
      return proceed();
    });
  }

  function tidy(): void {
    for (const [place, storage] of storages.entries()) if (slots[place].kind === 'scratch') gpu.release(storage);
    tables.trim();
  }

  let result: Eventually<void> | undefined;
  try {
    result = proceed();
  } finally {
    if (!isPromise(result)) tidy();
  }
  return isPromise(result) ? result.finally(tidy) : undefined;
}
