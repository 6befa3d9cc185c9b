// Builds reference.cpp and runs programs through it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('reference.cpp', import.meta.url));
// Signed integers wrap, as ours do, and the standard library checks sizes and indices.
const FLAGS = ['-std=c++20', '-fwrapv', '-ffp-contract=off', '-D_GLIBCXX_ASSERTIONS'];

export const hasCompiler = (): boolean => spawnSync('g++', ['--version']).status === 0;

function tokensOf(part): string {
  if (!Array.isArray(part)) return String(part);
  return (typeof part[0] === 'string' ? part.map(tokensOf) : [part.length, ...part]).join(' ');
}

/** For each program, the arrays that it prints. */
export function runInCpp(programs): number[][][] {
  const folder = mkdtempSync(join(tmpdir(), 'valarray-reference-'));
  try {
    const executable = join(folder, 'reference');
    execFileSync('g++', [...FLAGS, SOURCE, '-o', executable]);
    const input = programs
      .map(({ dtype, statements }) => `${dtype} ${statements.map(tokensOf).join(' ')} end\n`)
      .join('');
    const lines = execFileSync(executable, { input, encoding: 'utf8', maxBuffer: 2 ** 30 })
      .trimEnd()
      .split('\n');
    return lines.map((line) =>
      line
        .split(';')
        .slice(0, -1)
        .map((array) => (array.match(/\S+/g) ?? []).map(Number)),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
