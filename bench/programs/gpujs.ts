// The whole programs in gpu.js: a kernel for each field, and all the steps in one `createPipeline`, as its README
// advises. It compiles a kernel from the function's source, so a kernel sees only its arguments and `this.constants`.
// This file must not be minified: gpu.js confuses the shadowed names that a minifier makes.
import * as gpujs from 'gpu.js';
import { SWEEPS as CAVITY_SWEEPS } from '../../examples/cavity.ts';
import { DX, DY, OPPOSITE, WEIGHTS } from '../../examples/lattice-boltzmann.ts';
import { SWEEPS as FLUID_SWEEPS } from '../../examples/stable-fluids.ts';
import { type Entry, inHand, type Run } from '../contenders/contender.ts';
import type { ProgramName } from './catalog.ts';
import { factorsOf, passesOf, rootsOf } from './split-step.ts';
import type { Setup, Trial } from './trial.ts';

type Mode = 'webgpu' | 'webasm';
type Row = number[];
type Grid = Row[];
type Cube = Grid[];
type Handle = gpujs.IPipelineHandle;
type State = Record<string, Handle>;
type Step = (state: State, turn: number) => State;

interface Thread {
  readonly thread: { readonly x: number; readonly y: number; readonly z: number };
  /** The program's parameters, its size `n`, and `last`, which is n − 1. */
  readonly constants: Readonly<Record<string, number>>;
}

/** Compiles a kernel. Its output is n × n unless given, with the fastest axis first. */
type Compile = (
  body: (this: Thread, ...args: never[]) => number | number[],
  output?: number[],
) => (...args: Handle[]) => Handle;

/** The ways to write a program, by name. */
type Ways = (kernel: Compile, setup: Setup, mode: Mode) => Record<string, Step>;

const WAYS: Record<ProgramName, Ways | 'cannot'> = {
  'gray-scott'(kernel) {
    const nextU = kernel(function (u: Grid, v: Grid) {
      const { x, y } = this.thread;
      const { last, feed } = this.constants;
      const across = u[y][x === 0 ? last : x - 1] + u[y][x === last ? 0 : x + 1];
      const around = across + u[y === 0 ? last : y - 1][x] + u[y === last ? 0 : y + 1][x];
      const a = u[y][x];
      const b = v[y][x];
      return a + 0.2 * (around - 4 * a) - a * b * b + feed * (1 - a);
    });
    const nextV = kernel(function (u: Grid, v: Grid) {
      const { x, y } = this.thread;
      const { last, feed, kill } = this.constants;
      const across = v[y][x === 0 ? last : x - 1] + v[y][x === last ? 0 : x + 1];
      const around = across + v[y === 0 ? last : y - 1][x] + v[y === last ? 0 : y + 1][x];
      const b = v[y][x];
      return b + 0.1 * (around - 4 * b) + u[y][x] * b * b - (feed + kill) * b;
    });
    return { '': ({ u, v }) => ({ u: nextU(u, v), v: nextV(u, v) }) };
  },

  jacobi(kernel) {
    const sweep = kernel(function (u: Grid) {
      const { x, y } = this.thread;
      const { last, top, bottom, left } = this.constants;
      if (y === 0) return top;
      if (y === last) return bottom;
      if (x === 0) return left;
      if (x === last) return 0.25 * (u[y - 1][x - 1] + u[y + 1][x - 1] + u[y][x - 2] + u[y][x]);
      return 0.25 * (u[y - 1][x] + u[y + 1][x] + u[y][x - 1] + u[y][x + 1]);
    });
    return { '': ({ u }) => ({ u: sweep(u) }) };
  },

  'heat-3d'(kernel, { size: n }) {
    const next = kernel(
      function (u: Cube, source: Cube) {
        const { x, y, z } = this.thread;
        const { last, diffusivity, power } = this.constants;
        const alongZ = (z > 0 ? u[z - 1][y][x] : 0) + (z < last ? u[z + 1][y][x] : 0);
        const alongY = (y > 0 ? u[z][y - 1][x] : 0) + (y < last ? u[z][y + 1][x] : 0);
        const alongX = (x > 0 ? u[z][y][x - 1] : 0) + (x < last ? u[z][y][x + 1] : 0);
        const here = u[z][y][x];
        return here + diffusivity * (alongZ + alongY + alongX - 6 * here) + power * source[z][y][x];
      },
      [n, n, n],
    );
    return { '': ({ u, source }) => ({ u: next(u, source), source }) };
  },

  fdtd(kernel, { size: n, parameters: { wavelength, amplitude } }) {
    const nextHx = kernel(function (hx: Grid, ez: Grid) {
      const { x, y } = this.thread;
      return hx[y][x] - 0.5 * ((y < this.constants.last ? ez[y + 1][x] : 0) - ez[y][x]);
    });
    const nextHy = kernel(function (hy: Grid, ez: Grid) {
      const { x, y } = this.thread;
      return hy[y][x] + 0.5 * ((x < this.constants.last ? ez[y][x + 1] : 0) - ez[y][x]);
    });
    const nextEz = kernel(function (ez: Grid, hx: Grid, hy: Grid, permittivity: Grid, keep: Grid, drive: number) {
      const { x, y } = this.thread;
      const { n } = this.constants;
      const curl = hy[y][x] - (x > 0 ? hy[y][x - 1] : 0) - hx[y][x] + (y > 0 ? hx[y - 1][x] : 0);
      const antenna = y === Math.floor(n * 0.5) && x === Math.floor(n * 0.25) ? drive : 0;
      return keep[y][x] * ez[y][x] + (0.5 * curl) / permittivity[y][x] + antenna;
    });
    return {
      ''({ ez, hx, hy, permittivity, keep }, turn) {
        [hx, hy] = [nextHx(hx, ez), nextHy(hy, ez)];
        const drive = amplitude * Math.sin((turn * Math.PI) / (wavelength * n));
        return { ez: nextEz(ez, hx, hy, permittivity, keep, drive), hx, hy, permittivity, keep };
      },
    };
  },

  cavity(kernel, { size: n, parameters: { reynolds } }) {
    const viscosity = (n - 1) / reynolds;
    const sweep = kernel(function (psi: Grid, omega: Grid) {
      const { x, y } = this.thread;
      const { last } = this.constants;
      if (x === 0 || y === 0 || x === last || y === last) return 0;
      return 0.25 * (psi[y - 1][x] + psi[y + 1][x] + psi[y][x - 1] + psi[y][x + 1] + omega[y][x]);
    });
    const transport = kernel(function (psi: Grid, omega: Grid, viscosity: number, dt: number) {
      const { x, y } = this.thread;
      const { last } = this.constants;
      if (y === 0) return -2 * psi[1][x] - 2;
      if (y === last) return -2 * psi[y - 1][x];
      if (x === 0) return -2 * psi[y][1];
      if (x === last) return -2 * psi[y][x - 1];
      const north = omega[y - 1][x];
      const south = omega[y + 1][x];
      const west = omega[y][x - 1];
      const east = omega[y][x + 1];
      const here = omega[y][x];
      const carried =
        (psi[y - 1][x] - psi[y + 1][x]) * (east - west) + (psi[y][x - 1] - psi[y][x + 1]) * (north - south);
      return here + dt * (viscosity * (north + south + west + east - 4 * here) - 0.25 * carried);
    });
    return {
      ''({ psi, omega }) {
        for (let i = 0; i < CAVITY_SWEEPS; i++) psi = sweep(psi, omega);
        return { psi, omega: transport(psi, omega, viscosity, Math.min(0.2 / viscosity, viscosity)) };
      },
    };
  },

  'lattice-boltzmann'(kernel, { size: h }) {
    const plane = [2 * h, h];
    const stream = kernel(
      function (f: Cube, lattice: Grid) {
        const { x, y, z } = this.thread;
        const { n } = this.constants;
        let column = x - lattice[0][z];
        if (column < 0) column = 2 * n - 1;
        if (column >= 2 * n) column = 0;
        let row = y - lattice[1][z];
        if (row < 0) row = n - 1;
        if (row >= n) row = 0;
        return f[z][row][column];
      },
      [...plane, 9],
    );
    const moment = kernel(function (f: Cube, c: Row) {
      const { x, y } = this.thread;
      let sum = 0;
      for (let k = 0; k < 9; k++) sum += c[k] * f[k][y][x];
      return sum;
    }, plane);
    const collide = kernel(
      function (f: Cube, solid: Grid, density: Grid, flowX: Grid, flowY: Grid, lattice: Grid) {
        const { x, y, z } = this.thread;
        const { wind, viscosity } = this.constants;
        const cx = lattice[0][z];
        const cy = lattice[1][z];
        const weight = lattice[2][z];
        if (x === 0) return weight * (1 + 3 * cx * wind + 4.5 * cx * cx * wind * wind - 1.5 * wind * wind);
        const opposite = lattice[3][z];
        if (solid[y][x] > 0) return f[opposite][y][x];
        const mass = density[y][x];
        const u = flowX[y][x] / mass;
        const v = flowY[y][x] / mass;
        const along = 3 * (cx * u + cy * v);
        const own = f[z][y][x];
        return (
          own +
          (weight * mass * (1 + along + 0.5 * along * along - 1.5 * (u * u + v * v)) - own) / (3 * viscosity + 0.5)
        );
      },
      [...plane, 9],
    );
    const [ones, lattice] = [DX.map(() => 1), [DX, DY, WEIGHTS, OPPOSITE]];
    return {
      ''({ f, solid }) {
        f = stream(f, lattice);
        return { f: collide(f, solid, moment(f, ones), moment(f, DX), moment(f, DY), lattice), solid };
      },
    };
  },

  'stable-fluids'(kernel, { parameters: { force, viscosity, fresh } }) {
    const carry = kernel(function (a: Grid, u: Grid, v: Grid, bands: Grid, kept: number, spread: number, fed: number) {
      const { x, y } = this.thread;
      const { n, last } = this.constants;
      const fromX = x - u[y][x];
      const fromY = y - v[y][x];
      let left = Math.floor(fromX);
      let top = Math.floor(fromY);
      const s = fromX - left;
      const t = fromY - top;
      if (left < 0) left += n;
      if (left > last) left -= n;
      if (top < 0) top += n;
      if (top > last) top -= n;
      const right = left === last ? 0 : left + 1;
      const bottom = top === last ? 0 : top + 1;
      const upper = (1 - s) * a[top][left] + s * a[top][right];
      const lower = (1 - s) * a[bottom][left] + s * a[bottom][right];
      let result = kept * ((1 - t) * upper + t * lower) + fed * bands[y][0];
      if (spread > 0) {
        const across = a[y][x === 0 ? last : x - 1] + a[y][x === last ? 0 : x + 1];
        result += spread * (across + a[y === 0 ? last : y - 1][x] + a[y === last ? 0 : y + 1][x] - 4 * a[y][x]);
      }
      return result;
    });
    const diverge = kernel(function (u: Grid, v: Grid) {
      const { x, y } = this.thread;
      const { last } = this.constants;
      const across = u[y][x === last ? 0 : x + 1] - u[y][x === 0 ? last : x - 1];
      return 0.5 * (across + v[y === last ? 0 : y + 1][x] - v[y === 0 ? last : y - 1][x]);
    });
    const sweep = kernel(function (p: Grid, divergence: Grid) {
      const { x, y } = this.thread;
      const { last } = this.constants;
      const across = p[y][x === 0 ? last : x - 1] + p[y][x === last ? 0 : x + 1];
      return 0.25 * (across + p[y === 0 ? last : y - 1][x] + p[y === last ? 0 : y + 1][x] - divergence[y][x]);
    });
    const projectU = kernel(function (u: Grid, p: Grid) {
      const { x, y } = this.thread;
      const { last } = this.constants;
      return u[y][x] - 0.5 * (p[y][x === last ? 0 : x + 1] - p[y][x === 0 ? last : x - 1]);
    });
    const projectV = kernel(function (v: Grid, p: Grid) {
      const { x, y } = this.thread;
      const { last } = this.constants;
      return v[y][x] - 0.5 * (p[y === last ? 0 : y + 1][x] - p[y === 0 ? last : y - 1][x]);
    });
    return {
      ''({ u, v, pressure, dye, bands }) {
        dye = carry(dye, u, v, bands, 1 - fresh, 0, fresh);
        [u, v] = [carry(u, u, v, bands, 1, viscosity, force), carry(v, u, v, bands, 1, viscosity, 0)];
        const divergence = diverge(u, v);
        for (let i = 0; i < FLUID_SWEEPS; i++) pressure = sweep(pressure, divergence);
        return { u: projectU(u, pressure), v: projectV(v, pressure), pressure, dye, bands };
      },
    };
  },

  // A kernel that returns a vector takes each distance once, but on WebGPU no other kernel can read its result.
  'n-body'(kernel, { size: n }, mode) {
    const advance = kernel(
      function (a: Grid, rate: Grid) {
        const { x, y } = this.thread;
        return a[y][x] + this.constants.dt * rate[y][x];
      },
      [3, n],
    );
    const pullAlong = kernel(
      function (position: Grid) {
        const { x, y } = this.thread;
        const { softening } = this.constants;
        const ownX = position[x][0];
        const ownY = position[x][1];
        const ownZ = position[x][2];
        let sum = 0;
        for (let j = 0; j < this.constants.n; j++) {
          const dx = position[j][0] - ownX;
          const dy = position[j][1] - ownY;
          const dz = position[j][2] - ownZ;
          const squared = dx * dx + dy * dy + dz * dz + softening * softening;
          sum += (y === 0 ? dx : y === 1 ? dy : dz) / (squared * Math.sqrt(squared));
        }
        return sum / this.constants.n;
      },
      [n, 3],
    );
    const advanceByRows = kernel(
      function (a: Grid, rate: Grid) {
        const { x, y } = this.thread;
        return a[y][x] + this.constants.dt * rate[x][y];
      },
      [3, n],
    );
    const pull = kernel(
      function (position: Grid) {
        const { x } = this.thread;
        const { softening, n } = this.constants;
        const ownX = position[x][0];
        const ownY = position[x][1];
        const ownZ = position[x][2];
        let sumX = 0;
        let sumY = 0;
        let sumZ = 0;
        for (let j = 0; j < this.constants.n; j++) {
          const dx = position[j][0] - ownX;
          const dy = position[j][1] - ownY;
          const dz = position[j][2] - ownZ;
          const squared = dx * dx + dy * dy + dz * dz + softening * softening;
          const weight = 1 / (squared * Math.sqrt(squared));
          sumX += dx * weight;
          sumY += dy * weight;
          sumZ += dz * weight;
        }
        return [sumX / n, sumY / n, sumZ / n];
      },
      [n],
    );
    const by =
      (force: typeof pull, accelerate: typeof advance): Step =>
      ({ position, velocity }) => {
        velocity = accelerate(velocity, force(position));
        return { position: advance(position, velocity), velocity };
      };
    return {
      'by component': by(pullAlong, advanceByRows),
      ...(mode === 'webasm' && { 'by vector': by(pull, advance) }),
    };
  },

  mandelbrot(kernel, { parameters: { zoom } }) {
    const escapeTimes = kernel(function (width: number) {
      const { n, re, im } = this.constants;
      const cx = re + (this.thread.x / n - 0.5) * width;
      const cy = im - (this.thread.y / n - 0.5) * width;
      let x = 0;
      let y = 0;
      let turns = 0;
      for (let i = 0; i < this.constants.limit; i++) {
        if (x * x + y * y > 4) break;
        const nextX = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = nextX;
        turns += 1;
      }
      return turns;
    });
    return { '': (_, turn) => ({ turns: escapeTimes(3 * Math.exp(-zoom * turn)) }) };
  },

  // It has no transform, so this is Stockham's, with a kernel for each pass. Between the ends, ψ is two planes.
  schrodinger(kernel, setup) {
    const { size: n, steps } = setup;
    const planes = [n, n, 2];
    const split = kernel(function (pairs: Cube) {
      return pairs[this.thread.y][this.thread.x][this.thread.z];
    }, planes);
    const join = kernel(
      function (psi: Cube) {
        const column = Math.floor(this.thread.x * 0.5);
        const part = this.thread.x - 2 * column;
        return psi[part][this.thread.y][column];
      },
      [2 * n, n],
    );
    const times = kernel(function (psi: Cube, by: Cube) {
      const { x, y, z } = this.thread;
      return psi[0][y][x] * by[z][y][x] + (2 * z - 1) * psi[1][y][x] * by[1 - z][y][x];
    }, planes);
    // `table` has, for each place and each term, where the term comes from, and its factor.
    const down = kernel(function (psi: Cube, table: Cube) {
      const { x, y, z } = this.thread;
      let sum = 0;
      for (let j = 0; j < 4; j++) {
        const from = table[2][j][y];
        sum += psi[0][from][x] * table[z][j][y] + (2 * z - 1) * psi[1][from][x] * table[1 - z][j][y];
      }
      return sum;
    }, planes);
    const across = kernel(function (psi: Cube, table: Cube) {
      const { x, y, z } = this.thread;
      let sum = 0;
      for (let j = 0; j < 4; j++) {
        const from = table[2][j][x];
        sum += psi[0][y][from] * table[z][j][x] + (2 * z - 1) * psi[1][y][from] * table[1 - z][j][x];
      }
      return sum;
    }, planes);

    const [cos, sin] = rootsOf(n);
    function tableOf(radix: number, stride: number, sign: number): gpujs.Input {
      const table = new Float32Array(3 * 4 * n);
      for (let i = 0; i < radix * n; i++) {
        const run = Math.floor((i % n) / stride);
        const from = Math.floor(run / radix) * stride + (Math.floor(i / n) * n) / radix;
        const turn = ((run % radix) * from) % n;
        [table[i], table[4 * n + i], table[8 * n + i]] = [cos[turn], sign * sin[turn], from + (i % stride)];
      }
      return new Input(table as never, [n, 4, 3]);
    }
    const [forwards, backwards] = [1, -1].map((sign) =>
      passesOf(n).map(({ radix, stride }) => tableOf(radix, stride, sign)),
    );
    const [kick, drift] = Object.values(factorsOf(setup, 1 / n ** 2)).map(
      ([re, im]) => new Input(Float32Array.from([...re, ...im]) as never, [n, n, 2]),
    );
    const transform = (psi: Handle, tables: gpujs.Input[]): Handle =>
      tables.reduce((psi, table) => across(down(psi, table), table), psi);
    return {
      ''({ psi }, turn) {
        const spectrum = transform(times(turn === 0 ? split(psi) : psi, kick), forwards);
        psi = times(transform(times(spectrum, drift), backwards), kick);
        return { psi: turn === steps - 1 ? join(psi) : psi };
      },
    };
  },

  // A kernel writes only its own element, so it cannot deposit or count.
  'particle-in-cell': 'cannot',
  'density-plot': 'cannot',
};

/** In a bundle, the package is one CommonJS export. */
const { GPU, Input } = ('default' in gpujs ? gpujs.default : gpujs) as typeof gpujs;

const rowsOf = (result: unknown): Float32Array[] => [result].flat(3) as Float32Array[];

export async function gpujsProgram(mode: Mode, trial: Trial): Promise<Entry | string> {
  const { name, size: n, steps, parameters, fields, result } = trial;
  const ways = WAYS[name];
  if (ways === 'cannot') return ways;
  const gpu = new GPU({ mode } as gpujs.IGPUSettings);
  const settings = { constants: { ...parameters, n, last: n - 1 }, loopMaxIterations: Math.max(n, 1000) };
  const kernel: Compile = (body, output = [n, n]) => gpu.createKernel(body as never, { ...settings, output });
  const keys = Object.keys(fields);
  const inputs = Object.values(fields).map(
    ({ data, shape, dtype }) =>
      new Input(data as never, (dtype === 'complex64' ? [...shape, 2] : shape).toReversed() as never),
  );

  const runOf = (step: Step): Run => {
    const allSteps = (...handles: Handle[]): Handle => {
      let state: State = Object.fromEntries(keys.map((key, i) => [key, handles[i]]));
      for (let turn = 0; turn < steps; turn++) state = step(state, turn);
      return state[result];
    };
    // It gives the function as many handles as that declares parameters.
    const pipeline = gpu.createPipeline(Object.defineProperty(allSteps, 'length', { value: keys.length }));
    return async () => {
      const rows = rowsOf(await pipeline(...inputs));
      if (pipeline.backend !== mode) throw new Error(`ran on its ${pipeline.backend} backend`);
      return inHand(...rows);
    };
  };
  const variants = Object.entries(ways(kernel, trial, mode)).map(([way, step]) => [way, runOf(step)]);
  return { variants: Object.fromEntries(variants), free: () => void gpu.destroy() };
}
