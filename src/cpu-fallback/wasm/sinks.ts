// The code that takes a kernel's values to its outputs: stores and scatters here, and the others in files of their own.
import type { Sink } from '../../backend/kernel.ts';
import { isFloat } from '../../operators/dtype.ts';
import { widthOf } from '../block.ts';
import { type Access, type Grouped, type Loop, storeLane } from './access.ts';
import * as w from './encoder.ts';
import { type Code, get, int, set, simd } from './encoder.ts';
import { arrayEntry, CELLS, PARTIAL } from './layout.ts';
import { LOAD_SPLAT, OPCODES, WIDE_OPCODES } from './opcodes.ts';
import { filled, wrapLanes } from './operations.ts';
import type { Rows } from './rows.ts';

export interface SinkCode {
  readonly beforeRows?: Code;
  /** It may lower the band's height. */
  readonly beforeBand?: Code;
  readonly afterBand?: Code;
  /** `results` are in the order of `resultsOf`. */
  inLoop(loop: Loop, results: readonly Grouped[]): Code;
}

export function storeSink({ kernel }: Rows, access: Access, { stores }: Extract<Sink, { kind: 'store' }>): SinkCode {
  return {
    inLoop: (loop, results) =>
      stores.map(({ output, base }, k) => {
        const cursor = access.inArray(kernel.inputs.length + output, 0, widthOf(kernel.outputs[output]), base);
        return access.write(loop, cursor, results[k]);
      }),
  };
}

export function scatterSink(
  rows: Rows,
  access: Access,
  { at, when, mode }: Extract<Sink, { kind: 'scatter' }>,
): SinkCode {
  const { kernel, traversal, locals } = rows;
  const [dtype] = kernel.outputs;
  const [array, halves] = [kernel.inputs.length, widthOf(dtype)];
  const adds = halves === 2 ? WIDE_OPCODES.add : isFloat(dtype) ? OPCODES.fadd : OPCODES.add;
  const [addresses, address] = [locals.of('addresses'), rows.word('at')];
  const addToOld = (vector: Code): Code =>
    wrapLanes(simd(adds, w.access(LOAD_SPLAT[halves - 1], 0, get(address)), vector), dtype);
  const nowhere = when === undefined ? [] : rows.reserve(8);
  const target = traversal.table ? get(PARTIAL) : rows.argument(arrayEntry(array));
  const clearTable = (): Code => [
    set(address, target),
    w.doWhile(
      [w.store(get(address), 0, filled(dtype, -0)), w.increase(address, int(16))],
      w.below(get(address), w.add(target, w.mul(rows.argument(CELLS), int(4 * halves)))),
    ),
  ];
  return {
    beforeRows: traversal.table ? clearTable() : [],
    inLoop(loop, [value, indices, chosen]) {
      if (traversal.kinds[at] && !chosen && mode !== 'add') {
        return access.write(loop, access.inArray(array, at, halves), value);
      }
      const addressesOf = (group: number): Code => {
        const bytes = simd(OPCODES.shl, indices(group), int(1 + halves));
        const all = simd(OPCODES.add, bytes, w.splat(target));
        if (!chosen) return all;
        // What is not chosen goes to scratch memory, with no branch to mispredict.
        return simd(OPCODES.select, w.splat(nowhere), all, simd(OPCODES.eq, chosen(group), filled('int32', 0)));
      };
      const writeLane = (group: number, lane: number): Code => [
        lane ? [] : set(addresses, addressesOf(group)),
        set(address, w.lane(get(addresses), lane)),
        storeLane(get(address), value(group), lane, mode === 'add' ? addToOld : undefined),
      ];
      return access.eachLane(loop, writeLane);
    },
  };
}
