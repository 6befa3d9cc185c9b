// The whole programs in jax-js, with each step under `jit`, as its README advises. Inside `jit` a spare `.ref` costs
// nothing, so there every use of a name takes one.
import { defaultDevice, init, jit, numpy as np, tree } from '@jax-js/jax';
import { SWEEPS as CAVITY_SWEEPS } from '../../examples/cavity.ts';
import { DX, DY, OPPOSITE, WEIGHTS } from '../../examples/lattice-boltzmann.ts';
import { CELLS } from '../../examples/particle-in-cell.ts';
import { SWEEPS as FLUID_SWEEPS } from '../../examples/stable-fluids.ts';
import { type Entry, inHand } from '../contenders/contender.ts';
import { scatterAdd } from '../contenders/jax.ts';
import type { ProgramName } from './catalog.ts';
import { factorsOf } from './split-step.ts';
import type { Setup, Trial } from './trial.ts';

type A = np.Array;
type State = Record<string, A>;
type Step = (state: State) => State;

const total = (...terms: A[]): A => terms.reduce((sum, term) => sum.add(term));
const rolled = (a: A, by: number, axis: number): A => np.roll(a.ref, -by, axis);
const around = (a: A): A => total(rolled(a, 1, 1), rolled(a, -1, 1), rolled(a, 1, 0), rolled(a, -1, 0));
const laplacian = (a: A): A => around(a).sub(a.ref.mul(4));
const difference = (a: A, axis: number): A =>
  rolled(a, 1, axis)
    .sub(rolled(a, -1, axis))
    .mul(0.5);

/** The neighbour along an axis, and zero outside. */
function shifted(a: A, by: 1 | -1, axis: number): A {
  const kept = a.ref.slice(
    ...a.shape.map((n, each): [number, number] => (each !== axis ? [0, n] : by > 0 ? [1, n] : [0, n - 1])),
  );
  return np.pad(
    kept,
    a.shape.map((_, each): [number, number] => (each !== axis ? [0, 0] : by > 0 ? [0, 1] : [1, 0])),
  );
}

const inside = (a: A): A => a.ref.slice([1, -1], [1, -1]);
/** North, south, west and east of the inside. */
const neighbours = (a: A): A[] => [
  a.ref.slice([0, -2], [1, -1]),
  a.ref.slice([2], [1, -1]),
  a.ref.slice([1, -1], [0, -2]),
  a.ref.slice([1, -1], [2]),
];

/** The two cells on a ring that a position lies between, and the share of the second. */
function between(position: A, n: number): [first: A, second: A, share: A] {
  const below = np.floor(position.ref);
  const cell = (offset: number): A => np.remainder(below.ref.add(n + offset), n).astype(np.int32);
  return [cell(0), cell(1), position.ref.sub(below.ref)];
}
const mix = (a: A, b: A, share: A): A => a.ref.add(b.sub(a).mul(share.ref));

function repeat<S>(times: number, first: S, next: (state: S) => S): S {
  let state = first;
  for (let i = 0; i < times; i++) state = next(state);
  return state;
}

const STEPS: Record<ProgramName, (setup: Setup) => Step> = {
  'gray-scott': ({ parameters: { feed, kill } }) =>
    jit(({ u, v }: State) => {
      const reaction = u.ref.mul(v.ref).mul(v.ref);
      return {
        u: total(u.ref, laplacian(u).mul(0.2), reaction.ref.neg(), np.subtract(1, u.ref).mul(feed)),
        v: total(v.ref, laplacian(v).mul(0.1), reaction, v.ref.mul(-feed - kill)),
      };
    }),

  jacobi: ({ size: n, parameters: { top, bottom, left } }) =>
    jit(({ u }: State) => {
      const mean = total(...neighbours(u)).mul(0.25);
      const rows = np.concatenate([np.full([n - 2, 1], left), mean.ref, mean.slice([], [-1])], 1);
      return { u: np.concatenate([np.full([1, n], top), rows, np.full([1, n], bottom)]) };
    }),

  'heat-3d': ({ parameters: { diffusivity, power } }) =>
    jit(({ u, source }: State) => {
      const six = total(...[0, 1, 2].flatMap((axis) => [shifted(u, 1, axis), shifted(u, -1, axis)]));
      return { u: total(u.ref, six.sub(u.ref.mul(6)).mul(diffusivity), source.ref.mul(power)), source };
    }),

  fdtd: ({ size: n, parameters: { wavelength, amplitude } }) =>
    jit(({ ez, hx, hy, permittivity, keep, phase }: State) => {
      hx = hx.sub(shifted(ez, 1, 0).sub(ez.ref).mul(0.5));
      hy = hy.add(shifted(ez, 1, 1).sub(ez.ref).mul(0.5));
      const curl = hy.ref
        .sub(shifted(hy, -1, 1))
        .sub(hx.ref)
        .add(shifted(hx, -1, 0));
      const atAntenna = np.equal(np.arange(n * n), (n >> 1) * n + (n >> 2)).reshape([n, n]);
      const antenna = np.where(atAntenna, np.sin(phase.ref).mul(amplitude), 0);
      ez = total(keep.ref.mul(ez), curl.mul(0.5).div(permittivity.ref), antenna);
      return { ez, hx, hy, permittivity, keep, phase: phase.add(Math.PI / (wavelength * n)) };
    }),

  cavity({ size: n, parameters: { reynolds } }) {
    const viscosity = (n - 1) / reynolds;
    const dt = Math.min(0.2 / viscosity, viscosity);
    const sweep = jit((psi: A, omega: A) => np.pad(total(...neighbours(psi), inside(omega)).mul(0.25), 1));
    const transport = jit((psi: A, omega: A) => {
      const [p, w] = [neighbours(psi), neighbours(omega)];
      const across = p[0].sub(p[1]).mul(w[3].ref.sub(w[2].ref));
      const upwards = p[2].sub(p[3]).mul(w[0].ref.sub(w[1].ref));
      const spread = total(...w, inside(omega).mul(-4)).mul(viscosity);
      const inner = inside(omega).add(spread.sub(across.add(upwards).mul(0.25)).mul(dt));
      const wall = (...at: ([] | [number, number])[]): A => psi.ref.slice(...at).mul(-2);
      const rows = np.concatenate([wall([1, -1], [1, 2]), inner, wall([1, -1], [-2, -1])], 1);
      return np.concatenate([wall([1, 2]).sub(2), rows, wall([-2, -1])]);
    });
    return ({ psi, omega }) => {
      psi = repeat(CAVITY_SWEEPS, psi, (psi) => sweep(psi, omega.ref));
      return { psi, omega: transport(psi.ref, omega) };
    };
  },

  'lattice-boltzmann'({ size: h, parameters: { wind, viscosity } }) {
    const column = (list: number[]): A => np.array(Float32Array.from(list)).reshape([9, 1, 1]);
    const equilibrium = (density: A | number, u: A, v: A): A => {
      const along = column(DX).mul(u.ref).add(column(DY).mul(v.ref)).mul(3);
      const series = total(along.ref.add(1), np.square(along).mul(0.5), np.square(u).add(np.square(v)).mul(-1.5));
      return column(WEIGHTS).mul(density).mul(series);
    };
    return jit(({ f, solid }: State) => {
      const arriving = np.stack(DX.map((dx, k) => np.roll(f.ref.slice(k), [DY[k], dx], [0, 1])));
      const density = arriving.ref.sum(0);
      const [u, v] = [DX, DY].map((c) => arriving.ref.mul(column(c)).sum(0).div(density.ref));
      const relaxed = arriving.ref.add(
        equilibrium(density, u, v)
          .sub(arriving.ref)
          .mul(1 / (3 * viscosity + 0.5)),
      );
      const leaving = np.where(solid.ref.greater(0), np.stack(OPPOSITE.map((k) => arriving.ref.slice(k))), relaxed);
      const inflow = equilibrium(1, np.array(wind), np.array(0));
      return { f: np.where(np.equal(np.arange(2 * h), 0), inflow, leaving), solid };
    });
  },

  'stable-fluids'({ size: n, parameters: { force, viscosity, fresh } }) {
    const carry = jit(({ u, v, dye, bands }: State) => {
      const index = np.arange(n).astype(np.float32);
      const [top, bottom, t] = between(index.ref.reshape([n, 1]).sub(v.ref), n);
      const [left, right, s] = between(index.sub(u.ref), n);
      const at = (a: A, row: A, column: A): A => np.take(a.ref.ravel(), row.ref.mul(n).add(column.ref));
      const along = (a: A, row: A): A => mix(at(a, row, left), at(a, row, right), s);
      const carried = (a: A): A => mix(along(a, top), along(a, bottom), t);
      const [movedU, movedV] = [u, v].map((a) => carried(a).add(laplacian(a).mul(viscosity)));
      const dyed = carried(dye)
        .mul(1 - fresh)
        .add(bands.ref.mul(fresh));
      return [movedU.add(bands.ref.mul(force)), movedV, dyed];
    });
    const diverge = jit((u: A, v: A) => difference(u, 1).add(difference(v, 0)));
    const sweep = jit((pressure: A, divergence: A) => around(pressure).sub(divergence).mul(0.25));
    const project = jit((u: A, v: A, pressure: A) => ({
      u: u.sub(difference(pressure, 1)),
      v: v.sub(difference(pressure, 0)),
    }));
    return ({ pressure, bands, ...rest }) => {
      const [u, v, dye] = carry({ ...rest, bands: bands.ref });
      const divergence = diverge(u.ref, v.ref);
      pressure = repeat(FLUID_SWEEPS, pressure, (pressure) => sweep(pressure, divergence.ref));
      divergence.dispose();
      return { ...project(u, v, pressure.ref), pressure, dye, bands };
    };
  },

  'n-body': ({ size: n, parameters: { dt, softening } }) =>
    jit(({ position, velocity }: State) => {
      const apart = [0, 1, 2].map((axis) => position.ref.slice(null, [], axis).sub(position.ref.slice([], null, axis)));
      const squared = total(...apart.map((d) => np.square(d.ref))).add(softening ** 2);
      const cubed = squared.ref.mul(np.sqrt(squared));
      const pull = np.stack(
        apart.map((d) => d.div(cubed.ref).sum(1)),
        1,
      );
      velocity = velocity.add(pull.mul(dt / n));
      return { position: position.add(velocity.ref.mul(dt)), velocity };
    }),

  // It has no loop that ends early, so every point takes every turn, in blocks under `jit`.
  mandelbrot({ size: n, parameters: { re, im, limit, zoom } }) {
    const BLOCK = 20;
    const block = jit((state: A[], cx: A, cy: A) =>
      repeat(BLOCK, state, ([x, y, turns]) => {
        const [xx, yy] = [np.square(x.ref), np.square(y.ref)];
        const going = xx.ref.add(yy.ref).lessEqual(4);
        const nextX = np.where(going.ref, xx.sub(yy).add(cx.ref), x.ref);
        return [nextX, np.where(going.ref, x.mul(2).mul(y.ref).add(cy.ref), y), turns.add(going.astype(np.float32))];
      }),
    );
    return ({ turns, depth }) => {
      turns.dispose();
      const offset = np.arange(n).astype(np.float32).div(n).sub(0.5).mul(np.exp(depth.ref.neg()).mul(3));
      const [cx, cy] = [offset.ref.add(re), np.subtract(im, offset).reshape([n, 1])];
      const zeros = [0, 1, 2].map(() => np.zeros([n, n]));
      const [x, y, counted] = repeat(limit / BLOCK, zeros, (state) => block(state, cx.ref, cy.ref));
      tree.dispose([x, y, cx, cy]);
      return { turns: counted, depth: depth.add(zoom) };
    };
  },

  'particle-in-cell': ({ size: count, parameters: { dt } }) =>
    jit(({ x, v }: State) => {
      const [first, second, share] = between(x, CELLS);
      const deposited = scatterAdd(CELLS, first, np.subtract(1, share.ref)).add(scatterAdd(CELLS, second, share));
      const field = np.cumsum(deposited.mul(CELLS / count).sub(1));
      const [behind, ahead, towards] = between(x.ref.sub(0.5), CELLS);
      v = v.add(mix(np.take(field.ref, behind), np.take(field.ref, ahead), towards).sub(field.mean()).mul(dt));
      return { x: np.remainder(x.add(v.ref.mul(dt)).add(CELLS), CELLS), v };
    }),

  schrodinger(setup) {
    type Pair = { real: A; imag: A };
    const shape = [setup.size, setup.size];
    const [kick, drift] = Object.values(factorsOf(setup, 1)).map(([re, im]) => ({
      real: np.array(re, { shape }),
      imag: np.array(im, { shape }),
    }));
    const times = (a: Pair, b: Pair): Pair => ({
      real: a.real.ref.mul(b.real.ref).sub(a.imag.ref.mul(b.imag.ref)),
      imag: a.real.ref.mul(b.imag.ref).add(a.imag.ref.mul(b.real.ref)),
    });
    return jit(({ psi, walls }: State) => {
      const spectrum = np.fft.fft2(times({ real: psi.ref.slice([], [], 0), imag: psi.slice([], [], 1) }, kick));
      const { real, imag } = times(np.fft.ifft2(times(spectrum, drift)), kick);
      return { psi: np.stack([real, imag], 2), walls };
    });
  },

  // It has no quantile and its sort is slow, so the counts at the four ranks that matter are found bit by bit.
  'density-plot': ({ size, fields, parameters: { spin, reach, lowest, highest } }) =>
    jit(({ x, y }: State) => {
      const [cos, sin, bins] = [Math.cos(spin), Math.sin(spin), fields.shade.shape[0]];
      [x, y] = [x.ref.mul(cos).sub(y.ref.mul(sin)), x.mul(sin).add(y.mul(cos))];
      const [row, column] = [y, x].map((a) =>
        np.clip(a.ref.add(reach).mul(bins / (2 * reach)), 0, bins - 1).astype(np.int32),
      );
      const within = np.maximum(np.abs(x.ref), np.abs(y.ref)).less(reach).astype(np.float32);
      const counts = scatterAdd(bins * bins, row.mul(bins).add(column), within);
      const places = [lowest, highest].map((percent) => (percent / 100) * (bins * bins - 1));
      const ranks = np.array(Float32Array.from(places.flatMap((place) => [Math.floor(place), Math.ceil(place)])));
      let found = np.zeros([4]);
      for (let bit = 2 ** Math.floor(Math.log2(size)); bit >= 1; bit /= 2) {
        const below = counts.ref
          .less(found.ref.add(bit).reshape([4, 1]))
          .astype(np.float32)
          .sum(1);
        found = np.where(below.lessEqual(ranks.ref), found.ref.add(bit), found);
      }
      const [low, high] = places.map((place, i) =>
        mix(found.ref.slice(2 * i), found.ref.slice(2 * i + 1), np.array(place % 1)),
      );
      return { x, y, shade: np.clip(counts, low, high) };
    }),
};

export async function jaxProgram(device: 'webgpu' | 'wasm', trial: Trial): Promise<Entry | string> {
  if (!(await init(device)).includes(device)) return 'not available';
  const activate = async (): Promise<void> => void defaultDevice(device);
  await activate();
  const step = STEPS[trial.name](trial);
  const run = async (): Promise<ArrayLike<number>> => {
    const fields = Object.entries(trial.fields).map(([key, { data, shape, dtype }]) => [
      key,
      np.array(data, { shape: dtype === 'complex64' ? [...shape, 2] : [...shape] }),
    ]);
    const { [trial.result]: result, ...rest } = repeat(trial.steps, Object.fromEntries(fields) as State, step);
    tree.dispose(rest);
    return result.data();
  };
  return { activate, variants: { jit: async () => inHand(await run()) } };
}
