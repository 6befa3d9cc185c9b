// The part of a histogram's shaders that finds a point's bin, in the table of edges.ts.
import { KEYS, WIDE_KEYS } from './keys.ts';
import { unrolled } from './tile.ts';

const BINNING = `${KEYS}
const DROPPED = 0xffffffffu;

// The elements inside have keys from low to high. The origin and scale only make a guess.
struct Axis { form: vec4u, bins: u32, first: u32, low: u32, high: u32, origin: f32, scale: f32 }

fn offsetOf(key: u32, axis: Axis) -> f32 {
  return select(f32(key - axis.low), bitcast<f32>(wordOf(key, axis.form)) - axis.origin, axis.form.x != 0u);
}

fn axisOf(form: vec4u, entry: vec4u) -> Axis {
  let low = edges[entry.y];
  let end = edges[entry.y + entry.x];
  var axis = Axis(form, entry.x, entry.y, 1u, 0u, bitcast<f32>(wordOf(low.x, form)), 0.0);
  if (low.y == 0u && any(end != low)) {
    axis.low = low.x;
    axis.high = select(end.x - 1u, LAST_KEY, end.y != 0u);
    axis.scale = f32(axis.bins) / (offsetOf(axis.high, axis) + f32(form.x == 0u));
  }
  return axis;
}

fn reaches(key: u32, edge: u32) -> bool {
  let threshold = edges[edge];
  return (key >= threshold.x) & (threshold.y == 0u);
}

// Appends the bin along one axis to the number of the bin along those before.
fn binOf(before: u32, word: u32, axis: Axis) -> u32 {
  let key = keyOf(word, axis.form);
  if (before == DROPPED || key < axis.low || key > axis.high) { return DROPPED; }
  var bin = min(u32(offsetOf(key, axis) * axis.scale), axis.bins - 1u);
  if (!reaches(key, axis.first + bin) | reaches(key, axis.first + bin + 1u)) {
    bin = 0u;
    for (var left = axis.bins; left > 1u; left -= left / 2u) {
      bin += select(0u, left / 2u, reaches(key, axis.first + bin + left / 2u));
    }
  }
  return before * axis.bins + bin;
}`;

// A guess would need arithmetic in float64, which costs more than a search does.
const WIDE_BINNING = `${WIDE_KEYS}
fn wideBinOf(before: u32, word: vec2u, axis: Axis) -> u32 {
  let key = wideKeyOf(word, axis.form);
  if (before == DROPPED || u64_lt(key, edges[axis.first]) || !u64_lt(key, edges[axis.first + axis.bins])) { return DROPPED; }
  var bin = 0u;
  for (var left = axis.bins; left > 1u; left -= left / 2u) {
    bin += select(left / 2u, 0u, u64_lt(key, edges[axis.first + bin + left / 2u]));
  }
  return before * axis.bins + bin;
}`;

/** For points whose coordinates have these numbers of words. */
export const binningOf = (widths: readonly number[]) => ({
  lists: { forms: widths.length, axes: widths.length },
  inputs: {
    edges: 'vec2u',
    ...Object.fromEntries(widths.map((width, axis) => [`along${axis}`, width > 1 ? 'vec2u' : 'u32'])),
  },
  functions: BINNING + (widths.includes(2) ? WIDE_BINNING : ''),
  /** Statements for the start of `run`. */
  readAxes: unrolled(widths.length, (axis) => `let axis${axis} = axisOf(p.forms[${axis}], p.axes[${axis}]);`),
  /** An expression for the bin of point `i`, or `DROPPED`. */
  bin: widths.reduce(
    (before, width, axis) => `${width > 1 ? 'wideBinOf' : 'binOf'}(${before}, along${axis}[i], axis${axis})`,
    '0u',
  ),
});
