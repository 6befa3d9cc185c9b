// Bundles a program as a user's build would, in memory.
import { build, type Rolldown } from 'vite';
import { alias, ROOT } from '../../../scripts/browser.ts';

export async function bundle(input: string): Promise<Rolldown.RolldownOutput['output']> {
  const result = await build({
    root: ROOT,
    configFile: false,
    logLevel: 'silent',
    resolve: { alias },
    build: {
      write: false,
      rolldownOptions: { input, preserveEntrySignatures: 'strict', output: { entryFileNames: 'main.js' } },
    },
  });
  return (result as Rolldown.RolldownOutput).output;
}
