// Turns the transform of one axis into sweeps for the GPU. Padding, tables and halves of spectra cost no sweep of their
// own, as the first and the last sweep see to them while they read and write.
import type { FloatType } from '../../../operators/dtype.ts';
import { filterTable } from '../cpu/run.ts';
import { bluesteinLength, isSmooth, split } from '../lengths.ts';
import { type AxisTransform, type Form, planesIn, type Sweep, storedLength, sweepsOf, type Written } from '../plan.ts';
import { chirpTable, type Table } from '../tables.ts';
import { DOUBLE_RADIX } from './double-sweep-shader.ts';
import { LEAST_LINES, MOST_POINTS } from './sweep-shader.ts';

interface Reading {
  readonly from: Form;
  readonly fromLength: number;
  readonly before?: Table;
}

interface Writing {
  readonly to: Form;
  /** The number of frequencies that are kept. */
  readonly toLength: number;
  readonly after?: Table;
  readonly scale: number;
}

export type GpuSweep = Sweep & Reading & Writing & Written;

/** The points of each sweep. */
function factorsOf(length: number, inner: number, dtype: FloatType, pageSize: number): number[] {
  if (dtype === 'float64') return split(length, DOUBLE_RADIX);
  // A line, and its table of twiddles, must fit one page.
  const most = Math.min(MOST_POINTS, pageSize / 2);
  const isWhole = length <= most && inner <= MOST_POINTS / length;
  return isWhole ? [length] : split(length, Math.min(most, MOST_POINTS / LEAST_LINES));
}

export function sweepsFor(axis: AxisTransform, dtype: FloatType, pageSize: number): GpuSweep[] {
  const { outer, inner, from, to, scale } = axis;
  const length = isSmooth(axis.length) ? axis.length : bluesteinLength(axis.length);
  const factors = factorsOf(length, inner, dtype, pageSize);
  const plainReading: Reading = { from: 'complex', fromLength: length };
  const plainWriting: Writing = { to: 'complex', toLength: length, scale: 1 };
  const sweeps = (first: Reading, last: Writing): GpuSweep[] =>
    sweepsOf({ outer, length, inner }, factors).map((sweep, place) => {
      const writing = place === factors.length - 1 ? last : plainWriting;
      const written = { planes: planesIn(writing.to), size: outer * writing.toLength * inner };
      return { ...sweep, ...(place === 0 ? first : plainReading), ...writing, ...written };
    });

  const reading = { from, fromLength: axis.length };
  const writing = { to, toLength: storedLength(axis.length, to), scale };
  if (length === axis.length) return sweeps(reading, writing);
  // The second transform is an inverse one, because what goes into it and what comes out are conjugated.
  const chirp = chirpTable(axis.length, dtype);
  return [
    ...sweeps({ ...reading, before: chirp }, { ...plainWriting, after: filterTable(axis.length, dtype) }),
    ...sweeps(plainReading, { ...writing, after: chirp }),
  ];
}
