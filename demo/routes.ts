// The pages, each loaded when it is first visited: three.js and the benchmark's peers are large.
import type { Text } from './ui/dom.ts';
import { t } from './ui/language.ts';
import type { Page } from './ui/page.ts';

export interface Route {
  readonly hash: string;
  readonly title: Text;
  readonly summary: Text;
  load(): Promise<Page>;
}

export const ROUTES: readonly Route[] = [
  {
    hash: '#gray-scott',
    title: () => t('Reaction-diffusion'),
    summary: () => t('Two chemicals spread and react, and Gray-Scott patterns grow. Four shifts make the Laplacian.'),
    load: async () => (await import('./pages/grids.ts')).grayScottPage,
  },
  {
    hash: '#double-slit',
    title: () => t('Double slit'),
    summary: () => t('A wave passes two slits and interferes with itself. The wall is a mask, the source a slice.'),
    load: async () => (await import('./pages/grids.ts')).doubleSlitPage,
  },
  {
    hash: '#life',
    title: () => t('Game of Life'),
    summary: () => t('Integer arrays count the neighbours, and one bit shift looks up the rule.'),
    load: async () => (await import('./pages/grids.ts')).lifePage,
  },
  {
    hash: '#particles',
    title: () => t('Particles'),
    summary: () => t('A cloud falls onto a strange attractor. three.js draws it from a buffer on the same device.'),
    load: async () => (await import('./pages/particles.ts')).particlesPage,
  },
  {
    hash: '#views',
    title: () => t('Views'),
    summary: () => t('Type a slice, a gslice, a mask or a list of indices, and see which elements it selects.'),
    load: async () => (await import('./pages/views.ts')).viewsPage,
  },
  {
    hash: '#compare',
    title: () => t('GPU against CPU'),
    summary: () => t('Time one formula on both backends, and find the size from which the GPU is worth it.'),
    load: async () => (await import('./pages/compare.ts')).comparePage,
  },
  {
    hash: '#benchmark',
    title: () => t('Benchmark'),
    summary: () => t('Race valarray against jax-js, TensorFlow.js, direct WGSL and a plain loop on your own hardware.'),
    load: async () => (await import('./pages/benchmark.ts')).benchmarkPage,
  },
];
