// The real compilers and readers of catalogs: gencat, msgfmt, glibc's and musl's catgets, and GNU gettext.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** They are glibc's, so other systems leave these tests out. On Linux a missing tool fails them. */
export const HAS_GLIBC = process.platform === 'linux';

/** What the readers in C print for a missing message. */
export const MISSING = '\x01';

let folder: string | undefined;

function scratch(name: string): string {
  folder ??= mkdtempSync(join(tmpdir(), 'valarray-catalogs-'));
  return join(folder, name);
}

export function removeScratch(): void {
  if (folder) rmSync(folder, { recursive: true });
  folder = undefined;
}

export function run(program: string, args: string[], input: string | Uint8Array = '', env = {}): Buffer {
  const options = { input, env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', ...env }, maxBuffer: 2 ** 30 };
  return execFileSync(program, args, { ...options, stdio: 'pipe' });
}

function compiled(compiler: string, name: string): string {
  const program = scratch(`${name}-${compiler}`);
  if (!existsSync(program)) run(compiler, ['-o', program, join(import.meta.dirname, `${name}.c`)]);
  return program;
}

const answers = (output: Buffer): string[] => output.toString().split('\0').slice(0, -1);

export const iconv = (text: string, charset: string): Buffer => run('iconv', ['-f', 'UTF-8', '-t', charset], text);

export const msgfmt = (po: string | Uint8Array, ...flags: string[]): Buffer =>
  run('msgfmt', [...flags, '-o', '-', '-'], po);

export function gencat(msg: string | Uint8Array): Buffer {
  run('gencat', ['--new', '-o', scratch('made.cat'), '-'], msg);
  return readFileSync(scratch('made.cat'));
}

export function catgets(library: 'glibc' | 'musl', cat: Uint8Array, ids: number[][]): string[] {
  writeFileSync(scratch('read.cat'), cat);
  const program = compiled(library === 'musl' ? 'musl-gcc' : 'gcc', 'catgets');
  return answers(run(program, [scratch('read.cat')], ids.map((pair) => pair.join(' ')).join('\n')));
}

export interface Query {
  text: string;
  context?: string;
  count?: number | bigint;
}

export function gettext(mo: Uint8Array, queries: Query[], charset = 'UTF-8'): string[] {
  // gettext translates nothing in a locale named C, so that locale gets a second name.
  if (mkdirSync(scratch('domains/xx/LC_MESSAGES'), { recursive: true })) {
    symlinkSync('/usr/lib/locale/C.utf8', scratch('xx'));
  }
  writeFileSync(scratch('domains/xx/LC_MESSAGES/app.mo'), mo);
  const input = queries.map(
    ({ text, context, count }) => `${context === undefined ? '' : `${context}\x04`}${text}\0${count ?? ''}\0`,
  );
  const env = { LOCPATH: scratch(''), LC_ALL: 'xx' };
  return answers(run(compiled('gcc', 'gettext'), [scratch('domains'), charset], input.join(''), env));
}
