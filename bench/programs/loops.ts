// The whole programs as loops over typed arrays, fused by hand: a step passes over each field as seldom as it can.
import { SWEEPS as CAVITY_SWEEPS } from '../../examples/cavity.ts';
import { DX, DY, OPPOSITE, WEIGHTS } from '../../examples/lattice-boltzmann.ts';
import { CELLS } from '../../examples/particle-in-cell.ts';
import { SWEEPS as FLUID_SWEEPS } from '../../examples/stable-fluids.ts';
import type { ProgramName } from './catalog.ts';
import { splitStep } from './split-step.ts';
import type { Setup } from './trial.ts';

type Floats = Float32Array<ArrayBuffer>;

const copies = ({ fields }: Setup, ...names: string[]): Floats[] => names.map((name) => fields[name].data.slice());

function grayScott(setup: Setup): Floats {
  const { size: n, steps } = setup;
  const { feed, kill } = setup.parameters;
  let [u, v, nextU, nextV] = copies(setup, 'u', 'v', 'u', 'v');
  for (let step = 0; step < steps; step++) {
    for (let y = 0; y < n; y++) {
      const up = (y === 0 ? n - 1 : -1) * n;
      const down = (y === n - 1 ? 1 - n : 1) * n;
      for (let x = 0, i = y * n; x < n; x++, i++) {
        const left = x === 0 ? i + n - 1 : i - 1;
        const right = x === n - 1 ? i + 1 - n : i + 1;
        const a = u[i];
        const b = v[i];
        const reaction = a * b * b;
        nextU[i] = a + 0.2 * (u[left] + u[right] + u[i + up] + u[i + down] - 4 * a) - reaction + feed * (1 - a);
        nextV[i] = b + 0.1 * (v[left] + v[right] + v[i + up] + v[i + down] - 4 * b) + reaction - (feed + kill) * b;
      }
    }
    [u, v, nextU, nextV] = [nextU, nextV, u, v];
  }
  return v;
}

function jacobi(setup: Setup): Floats {
  const { size: n, steps } = setup;
  const { top, bottom, left } = setup.parameters;
  let [u, next] = copies(setup, 'u', 'u');
  for (let step = 0; step < steps; step++) {
    for (let row = n; row < n * n - n; row += n) {
      for (let i = row + 1; i < row + n - 1; i++) next[i] = 0.25 * (u[i - n] + u[i + n] + u[i - 1] + u[i + 1]);
      next[row] = left;
      next[row + n - 1] = next[row + n - 2];
    }
    [u, next] = [next.fill(top, 0, n).fill(bottom, -n), u];
  }
  return u;
}

function heat3d(setup: Setup): Floats {
  const { size: n, steps } = setup;
  const { diffusivity, power } = setup.parameters;
  const [plane, source] = [n * n, setup.fields.source.data];
  let [u, next] = copies(setup, 'u', 'u');
  for (let step = 0; step < steps; step++) {
    for (let z = 0, i = 0; z < n; z++) {
      for (let y = 0; y < n; y++) {
        for (let x = 0; x < n; x++, i++) {
          const alongZ = (z > 0 ? u[i - plane] : 0) + (z < n - 1 ? u[i + plane] : 0);
          const alongY = (y > 0 ? u[i - n] : 0) + (y < n - 1 ? u[i + n] : 0);
          const alongX = (x > 0 ? u[i - 1] : 0) + (x < n - 1 ? u[i + 1] : 0);
          next[i] = u[i] + diffusivity * (alongZ + alongY + alongX - 6 * u[i]) + power * source[i];
        }
      }
    }
    [u, next] = [next, u];
  }
  return u;
}

/** One pass does all three fields: ez needs only the magnetic fields that the pass has already made. */
function fdtd(setup: Setup): Floats {
  const { size: n, steps, fields } = setup;
  const { wavelength, amplitude } = setup.parameters;
  const [ez, hx, hy] = copies(setup, 'ez', 'hx', 'hy');
  const [permittivity, keep] = [fields.permittivity.data, fields.keep.data];
  for (let step = 0; step < steps; step++) {
    for (let y = 0, i = 0; y < n; y++) {
      for (let x = 0; x < n; x++, i++) {
        const e = ez[i];
        const newX = hx[i] - 0.5 * ((y < n - 1 ? ez[i + n] : 0) - e);
        const newY = hy[i] + 0.5 * ((x < n - 1 ? ez[i + 1] : 0) - e);
        hx[i] = newX;
        hy[i] = newY;
        const curl = newY - (x > 0 ? hy[i - 1] : 0) - newX + (y > 0 ? hx[i - n] : 0);
        ez[i] = keep[i] * e + (0.5 * curl) / permittivity[i];
      }
    }
    ez[(n >> 1) * n + (n >> 2)] += amplitude * Math.sin((step * Math.PI) / (wavelength * n));
  }
  return ez;
}

function cavity(setup: Setup): Floats {
  const { size: n, steps } = setup;
  const viscosity = (n - 1) / setup.parameters.reynolds;
  const dt = Math.min(0.2 / viscosity, viscosity);
  let [psi, omega, nextPsi, nextOmega] = copies(setup, 'psi', 'omega', 'psi', 'omega');
  const last = n * n - n;
  for (let step = 0; step < steps; step++) {
    for (let sweep = 0; sweep < CAVITY_SWEEPS; sweep++) {
      for (let row = n; row < last; row += n) {
        for (let i = row + 1; i < row + n - 1; i++) {
          nextPsi[i] = 0.25 * (psi[i - n] + psi[i + n] + psi[i - 1] + psi[i + 1] + omega[i]);
        }
      }
      [psi, nextPsi] = [nextPsi, psi];
    }
    for (let row = n; row < last; row += n) {
      for (let i = row + 1; i < row + n - 1; i++) {
        const across = (psi[i - n] - psi[i + n]) * (omega[i + 1] - omega[i - 1]);
        const upwards = (psi[i - 1] - psi[i + 1]) * (omega[i - n] - omega[i + n]);
        const laplacian = omega[i - n] + omega[i + n] + omega[i - 1] + omega[i + 1] - 4 * omega[i];
        nextOmega[i] = omega[i] + dt * (viscosity * laplacian - 0.25 * (across + upwards));
      }
      nextOmega[row] = -2 * psi[row + 1];
      nextOmega[row + n - 1] = -2 * psi[row + n - 2];
    }
    for (let x = 0; x < n; x++) {
      nextOmega[x] = -2 * psi[n + x] - 2;
      nextOmega[last + x] = -2 * psi[last - n + x];
    }
    [omega, nextOmega] = [nextOmega, omega];
  }
  return omega;
}

const relaxed = (mass: number, share: number, along: number, rest: number, rate: number): number =>
  mass + rate * (share * (rest + along + 0.5 * along * along) - mass);

/** The nine directions are written out, so that a cell's masses stay in registers. */
function latticeBoltzmann(setup: Setup): Floats {
  const { size: h, steps } = setup;
  const { wind, viscosity } = setup.parameters;
  const [w, area, solid, rate] = [2 * h, 2 * h * h, setup.fields.solid.data, 1 / (3 * viscosity + 0.5)];
  let [f, next] = copies(setup, 'f', 'f');
  for (let step = 0; step < steps; step++) {
    for (let y = 0; y < h; y++) {
      const up = (y === 0 ? h - 1 : -1) * w;
      const down = (y === h - 1 ? 1 - h : 1) * w;
      for (let x = 0, i = y * w; x < w; x++, i++) {
        if (solid[i]) {
          for (let k = 0; k < 9; k++) {
            next[OPPOSITE[k] * area + i] = f[k * area + ((y - DY[k] + h) % h) * w + ((x - DX[k] + w) % w)];
          }
          continue;
        }
        const left = x === 0 ? i + w - 1 : i - 1;
        const right = x === w - 1 ? i + 1 - w : i + 1;
        const f0 = f[i];
        const f1 = f[area + left];
        const f2 = f[2 * area + i + up];
        const f3 = f[3 * area + right];
        const f4 = f[4 * area + i + down];
        const f5 = f[5 * area + left + up];
        const f6 = f[6 * area + right + up];
        const f7 = f[7 * area + right + down];
        const f8 = f[8 * area + left + down];
        const density = f0 + f1 + f2 + f3 + f4 + f5 + f6 + f7 + f8;
        const u = (3 * (f1 - f3 + f5 - f6 - f7 + f8)) / density;
        const v = (3 * (f2 - f4 + f5 + f6 - f7 - f8)) / density;
        const rest = 1 - (u * u + v * v) / 6;
        const straight = density / 9;
        const diagonal = straight / 4;
        next[i] = relaxed(f0, 4 * straight, 0, rest, rate);
        next[area + i] = relaxed(f1, straight, u, rest, rate);
        next[2 * area + i] = relaxed(f2, straight, v, rest, rate);
        next[3 * area + i] = relaxed(f3, straight, -u, rest, rate);
        next[4 * area + i] = relaxed(f4, straight, -v, rest, rate);
        next[5 * area + i] = relaxed(f5, diagonal, u + v, rest, rate);
        next[6 * area + i] = relaxed(f6, diagonal, v - u, rest, rate);
        next[7 * area + i] = relaxed(f7, diagonal, -u - v, rest, rate);
        next[8 * area + i] = relaxed(f8, diagonal, u - v, rest, rate);
      }
    }
    for (let k = 0; k < 9; k++) {
      const along = 3 * DX[k] * wind;
      const inflow = WEIGHTS[k] * (1 + along + 0.5 * along * along - 1.5 * wind * wind);
      for (let y = 0; y < h; y++) next[k * area + y * w] = inflow;
    }
    [f, next] = [next, f];
  }
  return f;
}

const before = (i: number, n: number): number => (i === 0 ? n - 1 : i - 1);
const after = (i: number, n: number): number => (i === n - 1 ? 0 : i + 1);
const mix = (a: Floats, top: number, bottom: number, left: number, right: number, s: number, t: number): number =>
  (1 - t) * ((1 - s) * a[top + left] + s * a[top + right]) + t * ((1 - s) * a[bottom + left] + s * a[bottom + right]);

function stableFluids(setup: Setup): Floats {
  const { size: n, steps } = setup;
  const { force, viscosity, fresh } = setup.parameters;
  const bands = setup.fields.bands.data;
  const [u, v, movedU, movedV, divergence] = copies(setup, 'u', 'v', 'u', 'v', 'u');
  let [dye, pressure, nextDye, nextPressure] = copies(setup, 'dye', 'pressure', 'dye', 'pressure');
  for (let step = 0; step < steps; step++) {
    for (let y = 0; y < n; y++) {
      const [row, up, down] = [y * n, before(y, n) * n, after(y, n) * n];
      for (let x = 0, i = row; x < n; x++, i++) {
        const fromX = Math.floor(x - u[i]);
        const fromY = Math.floor(y - v[i]);
        const s = x - u[i] - fromX;
        const t = y - v[i] - fromY;
        const left = ((fromX | 0) + n) % n;
        const top = (((fromY | 0) + n) % n) * n;
        const right = after(left, n);
        const bottom = top === n * n - n ? 0 : top + n;
        const aroundU = u[row + before(x, n)] + u[row + after(x, n)] + u[up + x] + u[down + x];
        const aroundV = v[row + before(x, n)] + v[row + after(x, n)] + v[up + x] + v[down + x];
        movedU[i] = mix(u, top, bottom, left, right, s, t) + viscosity * (aroundU - 4 * u[i]) + force * bands[y];
        movedV[i] = mix(v, top, bottom, left, right, s, t) + viscosity * (aroundV - 4 * v[i]);
        nextDye[i] = (1 - fresh) * mix(dye, top, bottom, left, right, s, t) + fresh * bands[y];
      }
    }
    [dye, nextDye] = [nextDye, dye];
    for (let y = 0; y < n; y++) {
      const [row, up, down] = [y * n, before(y, n) * n, after(y, n) * n];
      for (let x = 0; x < n; x++) {
        divergence[row + x] =
          0.5 * (movedU[row + after(x, n)] - movedU[row + before(x, n)] + movedV[down + x] - movedV[up + x]);
      }
    }
    for (let sweep = 0; sweep < FLUID_SWEEPS; sweep++) {
      for (let y = 0; y < n; y++) {
        const [row, up, down] = [y * n, before(y, n) * n, after(y, n) * n];
        for (let x = 0; x < n; x++) {
          const around =
            pressure[row + before(x, n)] + pressure[row + after(x, n)] + pressure[up + x] + pressure[down + x];
          nextPressure[row + x] = 0.25 * (around - divergence[row + x]);
        }
      }
      [pressure, nextPressure] = [nextPressure, pressure];
    }
    for (let y = 0; y < n; y++) {
      const [row, up, down] = [y * n, before(y, n) * n, after(y, n) * n];
      for (let x = 0; x < n; x++) {
        u[row + x] = movedU[row + x] - 0.5 * (pressure[row + after(x, n)] - pressure[row + before(x, n)]);
        v[row + x] = movedV[row + x] - 0.5 * (pressure[down + x] - pressure[up + x]);
      }
    }
  }
  return dye;
}

function nBody(setup: Setup): Floats {
  const { size: n, steps } = setup;
  const { dt, softening } = setup.parameters;
  const [position, velocity] = copies(setup, 'position', 'velocity');
  for (let step = 0; step < steps; step++) {
    for (let i = 0; i < 3 * n; i += 3) {
      const [x, y, z] = [position[i], position[i + 1], position[i + 2]];
      let [pullX, pullY, pullZ] = [0, 0, 0];
      for (let j = 0; j < 3 * n; j += 3) {
        const dx = position[j] - x;
        const dy = position[j + 1] - y;
        const dz = position[j + 2] - z;
        const squared = dx * dx + dy * dy + dz * dz + softening * softening;
        const weight = 1 / (squared * Math.sqrt(squared));
        pullX += dx * weight;
        pullY += dy * weight;
        pullZ += dz * weight;
      }
      velocity[i] += (pullX * dt) / n;
      velocity[i + 1] += (pullY * dt) / n;
      velocity[i + 2] += (pullZ * dt) / n;
    }
    for (let i = 0; i < 3 * n; i++) position[i] += dt * velocity[i];
  }
  return velocity;
}

function mandelbrot({ size: n, steps, parameters }: Setup): Floats {
  const { re, im, limit, zoom } = parameters;
  const turns = new Float32Array(n * n);
  for (let step = 0; step < steps; step++) {
    const width = 3 * Math.exp(-zoom * step);
    for (let row = 0, i = 0; row < n; row++) {
      const cy = im - (row / n - 0.5) * width;
      for (let column = 0; column < n; column++, i++) {
        const cx = re + (column / n - 0.5) * width;
        let x = 0;
        let y = 0;
        let turn = 0;
        for (; turn < limit && x * x + y * y <= 4; turn++) {
          const nextX = x * x - y * y + cx;
          y = 2 * x * y + cy;
          x = nextX;
        }
        turns[i] = turn;
      }
    }
  }
  return turns;
}

function particleInCell(setup: Setup): Floats {
  const { size: count, steps } = setup;
  const { dt } = setup.parameters;
  const [x, v] = copies(setup, 'x', 'v');
  // Each has a cell more at either end than the ring, which saves wrapping an index.
  const [charge, field] = [new Float64Array(CELLS + 2), new Float64Array(CELLS + 2)];
  for (let step = 0; step < steps; step++) {
    charge.fill(0);
    for (let i = 0; i < count; i++) {
      const cell = x[i] | 0;
      const share = x[i] - cell;
      charge[cell] += 1 - share;
      charge[cell + 1] += share;
    }
    charge[0] += charge[CELLS];
    let [running, mean] = [0, 0];
    for (let cell = 0; cell < CELLS; cell++) {
      running += (charge[cell] * CELLS) / count - 1;
      field[cell + 1] = running;
      mean += running / CELLS;
    }
    [field[0], field[CELLS + 1]] = [field[CELLS], field[1]];
    for (let i = 0; i < count; i++) {
      const cell = (x[i] + 0.5) | 0;
      const share = x[i] + 0.5 - cell;
      v[i] += dt * ((1 - share) * field[cell] + share * field[cell + 1] - mean);
      const moved = x[i] + dt * v[i];
      x[i] = moved < 0 ? moved + CELLS : moved >= CELLS ? moved - CELLS : moved;
    }
  }
  return v;
}

function densityPlot(setup: Setup): Floats {
  const { spin, reach, lowest, highest } = setup.parameters;
  const [x, y, shade] = copies(setup, 'x', 'y', 'shade');
  const [cos, sin, bins] = [Math.cos(spin), Math.sin(spin), setup.fields.shade.shape[0]];
  const scale = bins / (2 * reach);
  for (let step = 0; step < setup.steps; step++) {
    const counts = new Uint32Array(bins * bins);
    for (let i = 0; i < x.length; i++) {
      const turnedX = cos * x[i] - sin * y[i];
      const turnedY = sin * x[i] + cos * y[i];
      x[i] = turnedX;
      y[i] = turnedY;
      if (Math.abs(turnedX) >= reach || Math.abs(turnedY) >= reach) continue;
      counts[(((turnedY + reach) * scale) | 0) * bins + (((turnedX + reach) * scale) | 0)]++;
    }
    const sorted = counts.toSorted();
    const [low, high] = [lowest, highest].map((percent) => {
      const rank = (percent / 100) * (sorted.length - 1);
      return sorted[Math.floor(rank)] * (1 - (rank % 1)) + sorted[Math.ceil(rank)] * (rank % 1);
    });
    for (let i = 0; i < shade.length; i++) shade[i] = Math.min(Math.max(counts[i], low), high);
  }
  return shade;
}

/** Gives the function that is timed. */
type Loop = (setup: Setup) => () => Floats;

const whole =
  (run: (setup: Setup) => Floats): Loop =>
  (setup) =>
  () =>
    run(setup);

export const LOOPS: Record<ProgramName, Loop> = {
  'gray-scott': whole(grayScott),
  jacobi: whole(jacobi),
  'heat-3d': whole(heat3d),
  fdtd: whole(fdtd),
  cavity: whole(cavity),
  'lattice-boltzmann': whole(latticeBoltzmann),
  'stable-fluids': whole(stableFluids),
  'n-body': whole(nBody),
  mandelbrot: whole(mandelbrot),
  'particle-in-cell': whole(particleInCell),
  schrodinger: splitStep,
  'density-plot': whole(densityPlot),
};
