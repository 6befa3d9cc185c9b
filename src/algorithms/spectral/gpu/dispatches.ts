// Cuts a transform's sweeps into dispatches that fit a device. It touches no buffer, so one plan serves every run.
import type { GpuBackend, ShaderPass } from '../../../gpu/backend.ts';
import type { Shader } from '../../../gpu/pipelines.ts';
import { pageSizeOf } from '../../../gpu/stage.ts';
import { bytesOf, type FloatType } from '../../../operators/dtype.ts';
import { SOFT_DOUBLE_COST } from '../../../operators/table.ts';
import { planesIn, routeOf, storedLength, type Transform } from '../plan.ts';
import { rootTable, type Table } from '../tables.ts';
import { doubleSweepShader, needsRoots } from './double-sweep-shader.ts';
import { type Params, PLAIN_ENDS, wordsOf } from './lines.ts';
import { fineRootsOf, rootTablesOf } from './numbers.ts';
import { pagedShader, type Stage } from './paged-shaders.ts';
import { linesPerWorkgroup, needsTwiddles, type SweepForm, sweepShader, WORKGROUP_SIZE } from './sweep-shader.ts';
import { type GpuSweep, sweepsFor } from './sweeps.ts';

/** The most points of a paged array that are in scratch memory at a time. */
const GATHERED = 2 ** 24;

/** In additions, what a point of float64 costs in a sweep. */
const DOUBLE_EFFORT = 16 * SOFT_DOUBLE_COST;

/** An input or an output by its place, scratch memory of a size, or a table. */
export type Slot =
  | { readonly kind: 'input' | 'output'; readonly place: number }
  | { readonly kind: 'scratch'; readonly size: number }
  | { readonly kind: 'table'; readonly table: Table };

export interface Dispatch extends Omit<ShaderPass, 'pages'> {
  readonly pages: readonly (readonly [slot: number, page: number])[];
}

type Geometry = Pick<GpuBackend, 'pageSize' | 'maxWorkgroups'>;
/** The slots of an array's planes. */
type Planes = readonly number[];

const onPage = (slots: Planes, page: number): Dispatch['pages'] => slots.map((slot) => [slot, page]);

function formOf(sweep: GpuSweep, dtype: FloatType): SweepForm {
  const { points, length, inner, done, from, to, before, after } = sweep;
  const readsAlong = points === length && inner === 1;
  return {
    dtype,
    points,
    lines: dtype === 'float64' ? WORKGROUP_SIZE : linesPerWorkgroup(points, linesOf(sweep), readsAlong),
    from,
    to,
    before: before !== undefined,
    twisted: done > 1,
    after: after !== undefined,
    readsAlong,
    writesAlong: done === 1 && inner === 1,
  };
}

const paramsOf = (
  { length, inner, points, done, fromLength, toLength, scale }: GpuSweep,
  pageSize: number,
): Params => ({
  ...{ first: 0, end: 0, start: 0, span: 0, base: 0, count: 0 },
  ...{ inner, points, done, fromLength, toLength, scale },
  apart: length / points,
  period: points * done,
  fine: fineRootsOf(length, pageSize),
});

const linesOf = ({ outer, length, inner, points }: GpuSweep): number => outer * (length / points) * inner;

const sizeRead = ({ outer, fromLength, from, inner }: GpuSweep): number =>
  outer * storedLength(fromLength, from) * inner;

export class Plan {
  readonly slots: Slot[] = [];
  readonly dispatches: Dispatch[] = [];
  readonly #dtype: FloatType;
  /** Its page size is in elements of that type. */
  readonly #geometry: Geometry;
  #gathered?: readonly Planes[];
  /** The size of that scratch memory. */
  readonly #chunk: number;

  constructor({ dtype, axes }: Transform, device: Geometry) {
    const geometry = { pageSize: pageSizeOf(device, dtype), maxWorkgroups: device.maxWorkgroups };
    this.#dtype = dtype;
    this.#geometry = geometry;
    const sweeps = axes.flatMap((axis) => sweepsFor(axis, dtype, geometry.pageSize));
    this.#chunk = Math.min(geometry.pageSize, GATHERED);
    const { targets, spares } = routeOf(sweeps);
    const given = (kind: 'input' | 'output', count: number): Planes =>
      [0, 1].slice(0, count).map((place) => this.slots.push({ kind, place }) - 1);
    let source = given('input', planesIn(sweeps[0].from));
    const buffers = [given('output', sweeps[sweeps.length - 1].planes), ...spares.map((size) => this.#scratch(size))];
    for (const [place, sweep] of sweeps.entries()) {
      const target = buffers[targets[place]];
      const sizes = [sizeRead(sweep), sweep.size, 2 * (sweep.before?.count ?? 0), 2 * (sweep.after?.count ?? 0)];
      if (Math.max(...sizes) <= geometry.pageSize) this.#whole(sweep, source, target);
      else this.#paged(sweep, source, target);
      source = target;
    }
  }

  #scratch(size: number): Planes {
    return [0, 1].map(() => this.slots.push({ kind: 'scratch', size }) - 1);
  }

  #table(table: Table): number {
    const known = this.slots.findIndex((slot) => slot.kind === 'table' && slot.table.key === table.key);
    return known >= 0 ? known : this.slots.push({ kind: 'table', table }) - 1;
  }

  #rootTables({ length }: GpuSweep): number[] {
    const fine = fineRootsOf(length, this.#geometry.pageSize);
    return rootTablesOf(this.#dtype, length, fine).map((table) => this.#table(table));
  }

  /** `total` says what all the `tasks` cost together. A workgroup takes `each` of them. */
  #add(
    shader: Shader,
    pages: Dispatch['pages'],
    params: Params,
    tasks: number,
    each: number,
    total: Pick<Dispatch, 'work' | 'bytes'>,
  ): void {
    const most = this.#geometry.maxWorkgroups * each;
    for (let first = 0; first < tasks; first += most) {
      const count = Math.min(most, tasks - first);
      const [work, bytes] = [total.work, total.bytes].map((amount) => Math.round((amount * count) / tasks));
      const words = wordsOf(this.#dtype, { ...params, first, end: first + count });
      const effort = this.#dtype === 'float64' ? DOUBLE_EFFORT * work : undefined;
      this.dispatches.push({ shader, pages, params: words, workgroups: Math.ceil(count / each), work, effort, bytes });
    }
  }

  #whole(sweep: GpuSweep, source: Planes, target: Planes, form = formOf(sweep, this.#dtype)): void {
    const { points, before, after } = sweep;
    const twiddles = needsTwiddles(points) ? rootTable('roots', form.dtype, points, points, Number) : undefined;
    const roots = needsRoots(form) ? this.#rootTables(sweep) : [];
    const tables = [twiddles, before, after].flatMap((table) => (table ? this.#table(table) : []));
    const lines = linesOf(sweep);
    const bytes = bytesOf(source.length * sizeRead(sweep) + target.length * sweep.size, form.dtype);
    const pages = onPage([...target, ...source, ...roots, ...tables], 0);
    const shader = form.dtype === 'float64' ? doubleSweepShader(form) : sweepShader(form);
    this.#add(shader, pages, paramsOf(sweep, this.#geometry.pageSize), lines, form.lines, {
      work: lines * points,
      bytes,
    });
  }

  #paged(sweep: GpuSweep, source: Planes, target: Planes): void {
    const { pageSize } = this.#geometry;
    const { outer, points, before, after } = sweep;
    const form = formOf(sweep, this.#dtype);
    const lines = linesOf(sweep);
    const most = Math.floor(this.#chunk / points);
    this.#gathered ??= [this.#scratch(this.#chunk), this.#scratch(this.#chunk)];
    const [gathered, transformed] = this.#gathered;
    for (let base = 0; base < lines; base += most) {
      const count = Math.min(most, lines - base);
      const size = count * points;
      /** One dispatch for each page, of `span` elements, from element `low` up to `high`. */
      const stage = (
        name: Stage,
        span: number,
        [low, high]: readonly number[],
        bind: (page: number) => Dispatch['pages'],
      ) => {
        const [firstPage, endPage] = [Math.floor(low / span), Math.ceil(high / span)];
        const total = { work: size, bytes: bytesOf(4 * size, form.dtype) / (endPage - firstPage) };
        for (let page = firstPage; page < endPage; page++) {
          const params = { ...paramsOf(sweep, pageSize), base, count, start: page * span, span };
          this.#add(pagedShader(name, form), bind(page), params, size, WORKGROUP_SIZE, total);
        }
      };
      /** The elements of an array that these lines may touch. */
      const reach = (arraySize: number): number[] =>
        [Math.floor(base / (lines / outer)), Math.ceil((base + count) / (lines / outer))].map(
          (at) => at * (arraySize / outer),
        );
      const multiply = (name: Stage, planes: Planes, table: Table): void =>
        stage(name, pageSize / 2, [0, table.count], (page) => [...onPage(planes, 0), [this.#table(table), page]]);

      const roots = onPage(form.twisted ? this.#rootTables(sweep) : [], 0);
      stage('gather', pageSize, reach(sizeRead(sweep)), (page) => [
        ...onPage(gathered, 0),
        ...onPage(source, page),
        ...roots,
      ]);
      if (before) multiply('before', gathered, before);
      const plain: GpuSweep = {
        ...(form.readsAlong ? { outer: count, inner: 1 } : { outer: 1, inner: count }),
        ...{ length: points, points, done: 1, size, planes: 2 },
        ...{ from: 'complex', fromLength: points, to: 'complex', toLength: points, scale: 1 },
      };
      this.#whole(plain, gathered, transformed, { ...form, ...PLAIN_ENDS, writesAlong: form.readsAlong });
      if (after) multiply('after', transformed, after);
      stage('scatter', pageSize, reach(sweep.size), (page) => [...onPage(target, page), ...onPage(transformed, 0)]);
    }
  }
}
