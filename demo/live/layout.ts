// What every live page has: the picture, the common controls and the source.
import { button, field, type Option, problemBox, select, sliders, toggle } from '../ui/controls.ts';
import { h, live as keepLive, refresh, type Text } from '../ui/dom.ts';
import { t } from '../ui/language.ts';
import type { Visit } from '../ui/page.ts';
import { sourcePanel } from '../ui/source.ts';
import { type Backend, Player, type Running } from './player.ts';

export interface Live {
  readonly sizes: readonly Option<number>[];
  /** The size to start with on graphics hardware, and the one to start with elsewhere. */
  readonly startSizes: readonly [number, number];
  readonly speed: number;
  /** Source texts by file name. */
  readonly sources: Readonly<Record<string, string>>;
  readonly parameters: readonly HTMLElement[];
  readonly hint: Text;
  readonly stage: HTMLElement;
  create(size: number): Running;
}

export interface LivePage {
  readonly element: HTMLElement;
  readonly player: Player;
  /** The row of buttons, for a page that has more. */
  readonly actions: HTMLElement;
  /** Resolves after the last frame, once the visitor has left. */
  readonly stopped: Promise<void>;
  restart(): void;
  showProblem(error: unknown): void;
}

export function livePage({ adapter, signal }: Visit, live: Live): LivePage {
  const noGpu = adapter.kind === 'missing';
  let size = live.startSizes[adapter.kind === 'hardware' ? 0 : 1];
  const player = new Player(() => live.create(size), noGpu ? 'cpu' : 'gpu', live.speed);
  const problem = problemBox();
  const restart = (): void => {
    problem.clear();
    player.reset();
    refresh(live.stage);
  };

  const pause = button(
    () => (player.paused ? t('Play') : t('Pause')),
    () => {
      player.paused = !player.paused;
    },
    { class: 'primary' },
  );
  const actions = h(
    'div',
    { class: 'actions' },
    pause,
    button(
      () => t('Step'),
      () => player.step(),
    ),
    button(() => t('Reset'), restart),
  );
  const backends: Option<Backend>[] = [
    { label: 'GPU', value: 'gpu', disabled: noGpu },
    { label: 'CPU', value: 'cpu' },
  ];
  const settings = h(
    'div',
    { class: 'settings' },
    toggle(
      () => t('Runs on'),
      backends,
      player.backend,
      (backend) => {
        player.backend = backend;
      },
    ),
    field(
      () => t('Size'),
      select(live.sizes, size, (value) => {
        size = value;
        restart();
      }),
    ),
    ...sliders(player, { speed: [() => t('Speed'), 1, 4 * live.speed, 1] }),
    ...live.parameters,
  );
  const meter = h(
    'p',
    { class: 'meter' },
    h('strong', {}, () => t('{rate} steps/s', { rate: Math.round(player.stepsPerSecond) })),
    h('span', {}, () => t('step {step}', { step: player.steps })),
  );
  const sources = Object.entries(live.sources).map(([name, text]) => sourcePanel(name, text));
  const element = h(
    'div',
    { class: 'columns' },
    h('div', { class: 'stack showcase' }, live.stage, h('div', { class: 'legend' }, h('p', {}, live.hint), meter)),
    h(
      'div',
      { class: 'stack' },
      h('section', { class: 'card padded stack' }, actions, problem.element, settings),
      ...sources,
    ),
  );

  keepLive(live.stage, () => live.stage.setAttribute('aria-busy', String(player.busy)));
  const onFrame = (): void => {
    for (const part of [meter, pause, live.stage]) refresh(part);
  };
  const stopped = player.play(signal, onFrame, problem.show);
  return { element, player, actions, stopped, restart, showProblem: problem.show };
}
