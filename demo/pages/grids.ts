// The three grid simulations' pages: their controls, colours and sizes.
import { gridPage } from '../live/grid.ts';
import { doubleSlit } from '../simulations/double-slit.ts';
import doubleSlitSource from '../simulations/double-slit.ts?raw';
import { grayScott } from '../simulations/gray-scott.ts';
import grayScottSource from '../simulations/gray-scott.ts?raw';
import { CONWAY, life, rule } from '../simulations/life.ts';
import lifeSource from '../simulations/life.ts?raw';
import { field, select, sliders } from '../ui/controls.ts';
import { t } from '../ui/language.ts';
import type { Page } from '../ui/page.ts';

export const grayScottPage: Page = (visit) => {
  const values = { feed: 0.03, kill: 0.057 };
  return gridPage(visit, {
    simulate: grayScott,
    sources: { 'gray-scott.ts': grayScottSource },
    hint: () => t('Drag to add the chemical v, or drop a picture.'),
    look: { colormap: 'magma', range: [0, 0.4] },
    startSizes: [512, 192],
    speed: 16,
    values,
    parameters: sliders(values, {
      feed: [() => t('Feed rate'), 0.01, 0.07, 0.001],
      kill: [() => t('Kill rate'), 0.045, 0.068, 0.0005],
    }),
  });
};

export const doubleSlitPage: Page = (visit) => {
  const values = { wavelength: 0.06, gap: 0.2, slit: 0.04 };
  return gridPage(visit, {
    simulate: doubleSlit,
    sources: { 'double-slit.ts': doubleSlitSource },
    hint: () => t('Drag to build walls, or drop a picture.'),
    look: { colormap: 'magma', range: [0, 1] },
    startSizes: [512, 192],
    speed: 4,
    values,
    parameters: sliders(values, {
      wavelength: [() => t('Wavelength'), 0.03, 0.12, 0.005],
      gap: [() => t('Slit distance'), 0, 0.5, 0.01],
      slit: [() => t('Slit width'), 0, 0.12, 0.005],
    }),
  });
};

const RULES = [
  { label: 'Conway B3/S23', value: CONWAY },
  { label: 'HighLife B36/S23', value: rule([3, 6], [2, 3]) },
  { label: 'Day & Night B3678/S34678', value: rule([3, 6, 7, 8], [3, 4, 6, 7, 8]) },
  { label: 'Maze B3/S12345', value: rule([3], [1, 2, 3, 4, 5]) },
];

export const lifePage: Page = (visit) => {
  const values = { table: CONWAY, afterglow: 90 };
  const rules = select(RULES, values.table, (table) => {
    values.table = table;
  });
  return gridPage(visit, {
    simulate: life,
    sources: { 'life.ts': lifeSource },
    hint: () => t('Drag to bring cells to life, or drop a picture.'),
    look: { colormap: 'viridis', range: [0, 255] },
    crisp: true,
    startSizes: [256, 128],
    speed: 1,
    values,
    parameters: [field(() => t('Rule'), rules), ...sliders(values, { afterglow: [() => t('Afterglow'), 0, 99, 1] })],
  });
};
