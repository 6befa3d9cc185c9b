// Runs the project's benchmark on the visitor's hardware.
import { formatCell, type Options, type Report, runBenchmark, WORKLOAD_NAMES } from '../../bench/index.ts';
import { field, saveButton, select } from '../ui/controls.ts';
import { h } from '../ui/dom.ts';
import { type Job, jobForm } from '../ui/job.ts';
import { formatNumber, t } from '../ui/language.ts';
import type { Page } from '../ui/page.ts';
import { table } from '../ui/table.ts';

function targetsTable({ targets }: Report): HTMLElement {
  const rows = targets.map(({ name, ratio, bound, limit, met }) => [
    h('span', { lang: 'en' }, name),
    () => formatNumber(ratio),
    () => `${bound === 'at least' ? '≥' : '≤'} ${formatNumber(limit)}`,
    h('span', { class: met ? 'met' : 'missed' }, () => (met ? t('met') : t('missed'))),
  ]);
  return table([() => t('Target'), () => t('Ratio'), () => t('Bound'), () => t('Outcome')], rows);
}

function reportView(report: Report): HTMLElement[] {
  const tables = report.tables.map(({ title, columns, rows }) =>
    h(
      'section',
      { class: 'stack', lang: 'en' },
      h('h2', {}, title),
      table(
        columns,
        rows.map((row) => row.map(formatCell)),
      ),
    ),
  );
  const failures = report.failures.map((failure) => h('p', { class: 'problem', lang: 'en' }, failure));
  return [...tables, ...(report.targets.length > 0 ? [targetsTable(report)] : []), ...failures];
}

export const benchmarkPage: Page = ({ signal: left }) => {
  const scopes: { label: () => string; value: Options }[] = [
    { label: () => t('All workloads'), value: { sections: ['workloads'] } },
    { label: () => t('Everything, with overhead, growth and memory'), value: {} },
    ...WORKLOAD_NAMES.map((name) => ({
      label: () => t('Only {name}', { name }),
      value: { sections: ['workloads'], workloads: [name] } satisfies Options,
    })),
    { label: () => t('Time to a first result'), value: { sections: ['first'] } },
  ];
  const lengths = [
    { label: () => t('Quick'), value: true },
    { label: () => t('Thorough'), value: false },
  ];
  let [scope, quick] = [scopes[0].value, true];
  let report: Report | undefined;
  const doing = h('p', { class: 'note', lang: 'en' });
  const results = h('div', { class: 'stack' });

  function show(latest: Report): void {
    report = latest;
    results.replaceChildren(...reportView(latest));
  }
  const job: Job = async (signal, advance) => {
    const onProgress: Options['onProgress'] = (progress) => {
      doing.textContent = progress.label;
      show(progress.report);
      advance(progress.fraction);
    };
    show(await runBenchmark({ ...scope, quick, signal, onProgress }).finally(() => doing.replaceChildren()));
  };

  const settings = h(
    'div',
    { class: 'settings halves' },
    field(
      () => t('What to measure'),
      select(scopes, scope, (value) => {
        scope = value;
      }),
    ),
    field(
      () => t('Samples'),
      select(lengths, quick, (value) => {
        quick = value;
      }),
    ),
  );
  const notes = [
    () =>
      t(
        'Every answer is checked. A run takes up to a few minutes: keep this tab in front, and close busy programs. The report is in English.',
      ),
    () =>
      crossOriginIsolated
        ? ''
        : t('This page is not cross-origin isolated, so its clock is coarse and no library can use threads.'),
  ];
  const advice = h('p', { class: 'note' }, notes[0], ' ', notes[1]);
  const form = jobForm(
    left,
    job,
    [settings, advice],
    saveButton('valarray-benchmark.json', () => report),
  );
  form.append(doing);
  return h('div', { class: 'stack' }, form, results);
};
