// Loads the folder `doubles` for the first shader that needs it.
import type { Eventually } from '../backend/backend.ts';

/** The shader, with the float64 functions that it calls. */
export const linked = (wgsl: string): Eventually<string> =>
  /\b(?:op|f|u)64_/.test(wgsl) ? import('./doubles/index.ts').then(({ withDoubles }) => withDoubles(wgsl)) : wgsl;
