// A histogram on the GPU. Additions are gathered at three levels, so that a crowded bin is no slower than any other:
// a lane adds up a run of elements in one bin, a workgroup adds the runs in its own memory, and only its totals go to
// the result. Few bins have several slots each, for different lanes. Many bins share the slots: the first bin to come
// claims one, and the others go straight to the result.
import type { Storage } from '../../../backend/backend.ts';
import { binCountOf, type HistogramJob } from '../jobs.ts';
import { binningOf } from './binning.ts';
import { findEdges } from './edges.ts';
import { keyFormat } from './keys.ts';
import { type Binding, type GpuWorker, LANES, program } from './passes.ts';

/** These 8 KiB leave room for several workgroups on a core. */
const SLOTS = 2048;
/** Slots that bins share, and as many for their owners. A prime, so that a column's bins do not all want one slot. */
const SHARED_SLOTS = 1021;
/** Lanes that run in lockstep number about this many. */
const MAX_COPIES = 32;
/** A workgroup's elements should outnumber its slots, and there should be workgroups enough to fill a GPU. */
const STRETCH = { least: 32 * LANES, most: 256 * LANES, wanted: 1024 };

type Addend = 'ones' | 'integers' | 'floats';

/** WGSL has atomic addition only for integers. */
const atomicSum = (addend: Addend, place: string): string =>
  addend === 'floats'
    ? `var seen = atomicLoad(&${place});
  loop {
    let result = atomicCompareExchangeWeak(&${place}, seen, sumOf(seen, amount));
    if (result.exchanged) { break; }
    seen = result.old_value;
  }`
    : `atomicAdd(&${place}, amount);`;

function counter(widths: readonly number[], addend: Addend) {
  const { lists, inputs, functions, readAxes, bin } = binningOf(widths);
  return program({
    name: `histogram of ${addend} over ${widths}`,
    lists,
    words: ['count', 'stretch', 'firstBin', 'binCount', 'copies'],
    outputs: { sums: 'atomic<u32>' },
    inputs: { ...inputs, ...(addend !== 'ones' && { weights: 'u32' }) },
    code: `${functions}
const SLOTS = ${SLOTS}u;
const SHARED = ${SHARED_SLOTS}u;
// Where bins share them, slots[SHARED + slot] is one more than the bin that has claimed the slot.
var<workgroup> slots: array<atomic<u32>, SLOTS>;

fn sumOf(a: u32, b: u32) -> u32 {
  return ${addend === 'floats' ? 'bitcast<u32>(bitcast<f32>(a) + bitcast<f32>(b))' : 'a + b'};
}

fn addToResult(bin: u32, amount: u32) {
  ${atomicSum(addend, 'sums[bin]')}
}

fn addRun(bin: u32, amount: u32, lane: u32) {
  if (amount == 0u) { return; }
  var slot = bin * p.copies + lane % p.copies;
  if (p.binCount > SLOTS) {
    slot = bin % SHARED;
    let claim = atomicCompareExchangeWeak(&slots[SHARED + slot], 0u, bin + 1u);
    if (!claim.exchanged && claim.old_value != bin + 1u) {
      addToResult(bin, amount);
      return;
    }
  }
  ${atomicSum(addend, 'slots[slot]')}
}

fn run(group: u32, lane: u32) {
  ${readAxes}
  var last = 0u;
  var amount = 0u;
  for (var i = group * p.stretch + lane; i < min(p.count, (group + 1u) * p.stretch); i += LANES) {
    let bin = ${bin} - p.firstBin;
    if (bin >= p.binCount) { continue; }
    if (bin != last) {
      addRun(last, amount, lane);
      amount = 0u;
    }
    last = bin;
    amount = sumOf(amount, ${addend === 'ones' ? '1u' : 'weights[i]'});
  }
  addRun(last, amount, lane);
  workgroupBarrier();
  let shares = p.binCount > SLOTS;
  for (var place = lane; place < select(p.binCount, SHARED, shares); place += LANES) {
    var total = 0u;
    for (var copy = 0u; copy < p.copies; copy++) { total = sumOf(total, atomicLoad(&slots[place * p.copies + copy])); }
    var bin = place;
    if (shares) { bin = atomicLoad(&slots[SHARED + place]) - 1u; }
    if (total != 0u) { addToResult(bin, total); }
  }
}`,
  });
}

function lister(widths: readonly number[]) {
  const { lists, inputs, functions, readAxes, bin } = binningOf(widths);
  return program({
    name: `bins over ${widths}`,
    lists,
    words: ['count', 'binCount'],
    outputs: { numbers: 'u32' },
    inputs,
    code: `${functions}
fn run(group: u32, lane: u32) {
  let i = group * LANES + lane;
  ${readAxes}
  if (i < p.count) { numbers[i] = min(${bin}, p.binCount); }
}`,
  });
}

const widthsOf = (storages: readonly Storage[]): number[] => storages.map(({ dtype }) => keyFormat(dtype).width);
const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number);

/** By widths, so that each source is put together once. */
const listers: Record<string, ReturnType<typeof lister>> = {};

export const binNumbers: GpuWorker<HistogramJob> = async (passes, job, inputs, output) => {
  // Every number is written, so a spare word takes the clearing that sums need.
  const { table, axes, forms } = await findEdges(passes, job.axes, inputs, await passes.allocate(1));
  const widths = widthsOf(inputs);
  listers[`${widths}`] ??= lister(widths);
  const list = listers[`${widths}`];
  for (const page of passes.pagesOf(output)) {
    const params = { forms, axes, count: page.size, binCount: binCountOf(job) };
    const bindings: Binding[] = [[output, page], table, ...inputs.map((input): Binding => [input, page])];
    passes.add(list, params, bindings, {
      groups: Math.ceil(page.size / LANES),
      moved: (1 + total(widths)) * page.size,
    });
  }
};

/** By addend and widths, so that each source is put together once. */
const counters: Record<string, ReturnType<typeof counter>> = {};

export const histogram: GpuWorker<HistogramJob> = async (passes, job, inputs, output) => {
  const rank = job.axes.length;
  const { table, axes, forms } = await findEdges(passes, job.axes, inputs.slice(0, rank), output);
  const weighted = output.dtype === 'float32' ? 'floats' : 'integers';
  const addend = inputs.length > rank ? weighted : 'ones';
  const widths = widthsOf(inputs);
  counters[addend + widths] ??= counter(widths.slice(0, rank), addend);
  const count = counters[addend + widths];
  for (const bins of passes.pagesOf(output)) {
    const copies = Math.max(1, Math.min(MAX_COPIES, Math.floor(SLOTS / bins.size)));
    for (const page of passes.pagesOf(inputs[0])) {
      const wanted = LANES * Math.ceil(page.size / STRETCH.wanted / LANES);
      const stretch = Math.max(STRETCH.least, Math.min(STRETCH.most, wanted));
      const groups = Math.ceil(page.size / stretch);
      const params = { forms, axes, count: page.size, stretch, firstBin: bins.start, binCount: bins.size, copies };
      const bindings: Binding[] = [[output, bins], table, ...inputs.map((input): Binding => [input, page])];
      const moved = total(widths) * page.size + 2 * Math.min(page.size, groups * bins.size);
      passes.add(count, params, bindings, { groups, moved });
    }
  }
};
