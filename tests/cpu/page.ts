// Runs in a page: some work of each kind, and what the page noticed.
import { cpuPaths } from '../../src/cpu-fallback/paths.ts';
import { gslice, Valarray } from '../../src/index.ts';

let refusals = 0;
document.addEventListener('securitypolicyviolation', () => refusals++);

const later = () => new Promise((resolve) => setTimeout(resolve, 50));

async function observe() {
  const small = await Valarray.of(1, 2, 3).mul(2).toArray();
  await later();
  const refusalsForSmall = refusals;

  const u = Valarray.random(512 * 512, { seed: 1 });
  const field = u.cshift(1, 512).add(u.view(gslice(0, [512, 512], [1, 512])));
  const values = [await field.sin().sum(), await field.exp().argmax(), await field.cumsum().get(99_999)];

  let ticks = 0;
  const timer = setInterval(() => ticks++);
  await Valarray.iota(cpuPaths.wasm ? 2 ** 27 : 2 ** 24, 'uint32')
    .mod(7)
    .sum();
  clearInterval(timer);
  await later();
  return { small, values, ticks, refusalsForSmall, refusals, wasm: cpuPaths.wasm };
}

export type Observed = Awaited<ReturnType<typeof observe>>;

// Started by the page itself, because code that a debugger evaluates may be exempt from the policy.
Object.assign(globalThis, { observed: observe() });
