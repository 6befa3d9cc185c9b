import { join } from 'node:path';
import { defineConfig } from 'vite';
import { alias, ISOLATION_HEADERS, ROOT } from '../scripts/browser.ts';

export default defineConfig({
  root: join(ROOT, 'demo'),
  // With relative addresses and routes in the fragment, the files work under any path of any static host.
  base: './',
  appType: 'mpa',
  resolve: { alias },
  worker: { format: 'es' },
  server: { headers: ISOLATION_HEADERS },
  // three.js and the benchmark's peers are large, and each loads only with the page that uses it.
  build: { outDir: join(ROOT, 'out/demo'), emptyOutDir: true, chunkSizeWarningLimit: 1200 },
});
