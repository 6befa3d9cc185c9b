// Builds the package into dist/: one module and one declaration file for each source file, so that bundlers can
// leave out what a program does not use.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './setup/system.js';

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
if (!run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'])) process.exit(1);
