// `npm run test:wgpu`: Vitest under Deno, whose WebGPU is wgpu and naga, as in Firefox. vite.config.ts then selects
// the tests that suit it. Further arguments go to Vitest.
import { tmpdir } from 'node:os';
import { run } from './setup/system.js';

const deno = ['node_modules/deno/bin.cjs', 'run', '--allow-all', '--no-lock', '--cached-only', '--unstable-webgpu'];
const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)];
// Mesa complains at every start unless it has a runtime folder.
const env = { DENO_NO_UPDATE_CHECK: '1', XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir() };

process.exitCode = run(process.execPath, [...deno, ...vitest], env) ? 0 : 1;
