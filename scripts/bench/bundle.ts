// Production builds: the benchmark's page, so that every library runs as its users ship it, and the libraries' sizes.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { type Report, target } from '../../bench/report.ts';
import { alias, ROOT } from '../browser.ts';

const MOST_KILOBYTES = 40;

/** The entry is `entry.js`. With no folder, nothing is written. */
export async function bundle(input: string, outDir?: string): Promise<Rolldown.RolldownOutput> {
  const result = await build({
    root: ROOT,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    worker: { format: 'es' },
    build: {
      outDir,
      write: outDir !== undefined,
      modulePreload: false,
      rolldownOptions: { input, preserveEntrySignatures: 'strict', output: { entryFileNames: 'entry.js' } },
    },
  });
  return result as Rolldown.RolldownOutput;
}

/** Of all that loads with the entry. Chunks that load later, on demand, are not part of it. */
async function kilobytesOf(entry: string): Promise<number> {
  const { output } = await bundle(join(ROOT, entry));
  const loaded = new Set(['entry.js']);
  let bytes = 0;
  for (const name of loaded) {
    const { code, imports } = output.find(({ fileName }) => fileName === name) as Rolldown.OutputChunk;
    bytes += gzipSync(code, { level: 9 }).length;
    for (const imported of imports) loaded.add(imported);
  }
  return bytes / 1000;
}

export async function addSizes({ tables, targets }: Report): Promise<void> {
  const ours = await kilobytesOf('src/index.ts');
  const theirs = await kilobytesOf('node_modules/@jax-js/jax/dist/index.js');
  tables.push({
    title: 'Size, minified and gzipped',
    columns: ['Entry point, with every export', 'KB'],
    rows: [
      ['valarray', ours],
      ['jax-js, without the WebGPU backend that it loads later', theirs],
    ],
  });
  targets.push(target('Size of the entry point, KB', ours, 'at most', MOST_KILOBYTES));
}
