// The log-log chart of time against size, with a mark at the crossover.
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { h, live } from '../ui/dom.ts';
import { formatNumber, language, t } from '../ui/language.ts';
import { crossover, type Measurement } from './findings.ts';

const LEGEND_HEIGHT = 34;
const font = '12px Inter, system-ui, sans-serif';

const compact = (value: number): string => value.toLocaleString(language(), { notation: 'compact' });

/** Whole decades, so that only they are labelled. */
const decades = (_: uPlot, _axis: number, min: number, max: number): number[] =>
  Array.from({ length: 20 }, (_, i) => 10 ** (i - 6)).filter((value) => value >= min * 0.999 && value <= max * 1.001);

/** Draws what `state` gives, again at every `refresh`. */
export function chart(state: () => { sizes: number[]; measurements: Measurement[] }, signal: AbortSignal): HTMLElement {
  const element = h('div', { class: 'chart' });
  let plot: uPlot | undefined;

  /** A canvas cannot read CSS variables, so the element resolves them. */
  function colour(name: string): string {
    element.style.outlineColor = `var(--${name})`;
    return getComputedStyle(element).outlineColor;
  }

  function markCrossover(self: uPlot, size: number): void {
    const { ctx, bbox } = self;
    const x = self.valToPos(size, 'x', true);
    ctx.save();
    ctx.strokeStyle = colour('muted');
    ctx.lineWidth = devicePixelRatio;
    ctx.setLineDash([5 * devicePixelRatio]);
    ctx.stroke(new Path2D(`M${x} ${bbox.top}v${bbox.height}`));
    ctx.restore();
  }

  function redraw(): void {
    plot?.destroy();
    if (!element.isConnected) return;
    const { sizes, measurements } = state();
    const grid = { stroke: colour('line'), width: 1 };
    const axis = { stroke: colour('muted'), grid, ticks: grid, font, labelFont: font, splits: decades, labelSize: 22 };
    const line = (label: string, stroke: string): uPlot.Series => ({
      label,
      stroke,
      width: 2,
      points: { size: 7, fill: stroke },
      value: (_, ms) => (ms === null ? '–' : `${formatNumber(ms)} ms`),
    });
    const crossing = crossover(measurements);
    const options: uPlot.Options = {
      width: element.clientWidth,
      height: element.clientHeight - LEGEND_HEIGHT,
      cursor: { drag: { x: false }, y: false },
      scales: {
        x: { time: false, distr: 3, range: () => [sizes[0] / 1.5, 1.5 * sizes[sizes.length - 1]] },
        y: { distr: 3, range: (_, min, max) => uPlot.rangeLog(min ?? 0.01, max ?? 100, 10, true) },
      },
      axes: [
        { ...axis, size: 30, label: t('Elements'), filter: (_, all) => all, values: (_, all) => all.map(compact) },
        {
          ...axis,
          label: t('Milliseconds'),
          filter: (_, all) => all,
          values: (_, all) => all.map((ms) => formatNumber(ms)),
        },
      ],
      series: [
        { label: t('Elements'), value: (_, size) => (size === null ? '–' : formatNumber(size)) },
        line('GPU', colour('accent')),
        line('CPU', colour('warm')),
      ],
      hooks: { draw: [(self) => crossing && markCrossover(self, crossing)] },
    };
    const times = (key: 'gpuMs' | 'cpuMs'): (number | null)[] => sizes.map((_, i) => measurements[i]?.[key] ?? null);
    plot = new uPlot(options, [sizes, times('gpuMs'), times('cpuMs')], element);
  }

  // Later, because `refresh` is walking the very nodes that a redraw replaces.
  live(element, () => queueMicrotask(redraw));
  const resizes = new ResizeObserver(redraw);
  resizes.observe(element);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw, { signal });
  signal.addEventListener('abort', () => {
    resizes.disconnect();
    plot?.destroy();
  });
  return element;
}
