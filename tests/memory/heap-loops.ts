// Loops on tiny arrays, so that what stays on the JavaScript heap is the library's bookkeeping alone.
import { configure, gslice, Valarray } from '../../src/index.ts';

const state = { u: Valarray.iota(64, 'int32'), v: Valarray.iota(64, 'int32'), step: 0 };

const STEPS = {
  async rebinding() {
    state.u = state.u.cshift(1).add(state.step);
    await state.u.get(0);
  },

  /** `v` depends on `u`, and nobody ever reads it. */
  async unreadField() {
    state.v = state.v.add(state.u.addAssign(1));
    await state.u.ready();
  },

  /** Nothing is read at all. */
  async neverReading() {
    for (let repeat = 0; repeat < 4; repeat++) state.u.addAssign(state.u.cshift(1));
    await undefined;
  },

  async checkedIndices() {
    state.u.view(Valarray.iota(8, 'int32').add(state.step % 50)).addAssign(1);
    await state.u.ready();
  },

  async smallWrites() {
    state.u.set(state.step % 64, state.step);
    await state.u.sum();
  },

  async changingShapes() {
    const size = 64 + state.step;
    await Valarray.iota(size, 'int32')
      .cshift(state.step)
      .view(gslice(state.step, [2, 3], [7, 2]))
      .sum();
  },

  /** Each step's expression has a structure that no earlier one had. */
  async changingKernels() {
    let result = state.u;
    for (let bit = 0; bit < 16; bit++) result = (state.step >> bit) & 1 ? result.add(state.v) : result.bitXor(state.v);
    await result.ready();
  },
};

export const useBackend = (backend) => configure({ backend });

export async function advance(name: string, steps: number): Promise<void> {
  for (const end = state.step + steps; state.step < end; state.step++) await STEPS[name]();
  // Waits for work that was started unasked.
  await Valarray.of(1).add(1).data();
}
