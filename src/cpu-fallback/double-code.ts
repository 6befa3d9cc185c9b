// Loads the folder `doubles` for the first kernel that needs it.
import type { Kernel } from '../backend/kernel.ts';

/** Whatever lowers or runs a kernel that computes with float64 can rely on this. */
export let doubles: typeof import('./doubles/index.ts');

/** Gives something to wait for if the kernel needs that code, and it is not here yet. */
export function loadDoublesFor({ code }: Kernel): Promise<unknown> | undefined {
  if (doubles || !code.some(({ dtype }) => dtype === 'float64')) return;
  return import('./doubles/index.ts').then((loaded) => (doubles = loaded));
}
