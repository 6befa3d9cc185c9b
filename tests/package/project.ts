// A user's project outside the checkout, with the package installed in it.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect } from 'vitest';
import { ROOT } from '../../scripts/browser.ts';

/** The environment of a user's shell: npm and Vitest each add settings that would steer the programs under test. */
const shell = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(?:npm_config_local_prefix|NODE_ENV|INIT_CWD|GIT_.*)$/.test(name)),
);

export function run(cwd: string, [program, ...args]: string[], env = {}) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(program, args, { cwd, env: { ...shell, ...env } }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Runs a command that has to succeed, and gives its output. */
export async function succeed(cwd: string, ...command: string[]): Promise<string> {
  const { status, stdout, stderr } = await run(cwd, command);
  expect(status, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export const tool = (name: string): string => join(ROOT, 'node_modules/.bin', name);

/** A folder that lasts as long as the suite. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'valarray-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What a clone would have if the working tree were committed. */
export function copyCheckout(to: string): void {
  const skipped = ['.git', 'node_modules', 'dist', 'out'];
  for (const name of readdirSync(ROOT).filter((name) => !skipped.includes(name) && !name.endsWith('.tgz'))) {
    cpSync(join(ROOT, name), join(to, name), { recursive: true });
  }
}

export const lendDependencies = (to: string): void => symlinkSync(join(ROOT, 'node_modules'), join(to, 'node_modules'));

/** Each makes a copy of the checkout into something that `npm install` takes. */
const SOURCES = {
  async 'npm pack'(checkout: string): Promise<string> {
    lendDependencies(checkout);
    await succeed(checkout, 'npm', 'pack');
    return join(checkout, readdirSync(checkout).find((name) => name.endsWith('.tgz')) as string);
  },
  async git(checkout: string): Promise<string> {
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    await succeed(checkout, 'git', 'init');
    await succeed(checkout, 'git', 'add', '.');
    await succeed(checkout, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Test');
    return `git+${pathToFileURL(checkout)}`;
  },
};

/** Before the suite, installs the package into a copy of `./app`. */
export function installedProject(from: keyof typeof SOURCES = 'npm pack') {
  const folder = temporaryFolder();
  const project = { root: join(folder, 'app'), source: '' };
  beforeAll(async () => {
    const checkout = join(folder, 'checkout');
    copyCheckout(checkout);
    project.source = await SOURCES[from](checkout);
    cpSync(join(ROOT, 'tests/package/app'), project.root, { recursive: true });
    writeFileSync(join(project.root, 'package.json'), '{ "private": true, "type": "module" }');
    await succeed(project.root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', project.source);
  });
  return project;
}
