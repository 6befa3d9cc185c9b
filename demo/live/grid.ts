// A live page for a simulation on a square grid: drawn as a heat map, painted on, and started from a picture.
import { draw, type Valarray } from 'valarray';
import { button } from '../ui/controls.ts';
import { h } from '../ui/dom.ts';
import { t } from '../ui/language.ts';
import type { Visit } from '../ui/page.ts';
import { attachBrush, strokeCells } from './brush.ts';
import { type Live, livePage } from './layout.ts';
import { brightness, decodePicture, pictureInput } from './picture.ts';

interface Simulation<Values> {
  readonly field: Valarray<'float32'> | Valarray<'int32'>;
  step(values: Values): void;
  paint(cells: number[]): void;
}

interface Grid<Values> extends Pick<Live, 'startSizes' | 'speed' | 'sources' | 'parameters' | 'hint'> {
  /** Read at every step; the controls in `parameters` write to it. */
  readonly values: Values;
  readonly look: Pick<Parameters<typeof draw>[2], 'colormap' | 'range'>;
  /** Shows cells as squares, not smoothed. */
  readonly crisp?: boolean;
  simulate(n: number, start?: Valarray): Simulation<Values>;
}

const SIZES = [128, 192, 256, 512, 1024, 2048].map((n) => ({ value: n, label: `${n} × ${n}` }));

export function gridPage<Values>(visit: Visit, grid: Grid<Values>): HTMLElement {
  const canvas = h('canvas', { class: grid.crisp && 'crisp' });
  const label = (): string => t('The simulation. Arrow keys move the brush, and the space bar paints.');
  const stage = h('div', { class: 'stage', tabindex: 0, role: 'application', 'aria-label': label }, canvas);
  let picture: ImageBitmap | undefined;
  let current: { n: number; simulation: Simulation<Values> } | undefined;

  const page = livePage(visit, {
    ...grid,
    stage,
    sizes: SIZES,
    create(n) {
      const simulation = grid.simulate(n, picture && brightness(picture, n));
      current = { n, simulation };
      return {
        step: () => simulation.step(grid.values),
        ready: () => simulation.field.ready(),
        show: () => draw(simulation.field, canvas, { width: n, height: n, ...grid.look }),
      };
    },
  });

  attachBrush(stage, (from, to) => {
    current?.simulation.paint(strokeCells(current.n, from, to));
    page.player.redraw();
  });

  function startFrom(next?: ImageBitmap): void {
    picture?.close();
    picture = next;
    forget.hidden = !next;
    page.restart();
  }
  const forget = button(() => t('Remove the picture'), startFrom, { hidden: true });
  page.actions.append(
    ...pictureInput(page.element, (file) => decodePicture(file).then(startFrom, page.showProblem)),
    forget,
  );
  return page.element;
}
