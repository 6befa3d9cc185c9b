import { expect, test } from 'vitest';
import { emptyReport, target, toMarkdown } from '../../bench/report.ts';
import { workloads } from '../../bench/sections/workloads.ts';
import { Session } from '../../bench/session.ts';
import { CORE_WORKLOADS } from '../../bench/workloads.ts';
import { parseOptions } from '../../scripts/bench/options.ts';

/** The targets that follow from given times, by name. */
async function targetsFrom(timesOf) {
  const session = new Session({ workloads: CORE_WORKLOADS }, true);
  session.compare = async (workload) => timesOf(workload);
  for (const step of workloads(session)) await step.run();
  return Object.fromEntries(session.report.targets.map(({ name, ratio, met }) => [name, [ratio, met]]));
}

test('targets are against the fastest peer, and a failed workload leaves no mean', async () => {
  const usual = { gpu: 10, 'gpu-fast': 10, wgsl: 8, 'jax-webgpu': 40, tfjs: 90, cpu: 10, 'jax-wasm': 30, loop: 20 };
  const unusual = { dot: { tfjs: 5, wgsl: 5 }, heat: { cpu: 'failed' } };
  const targets = await targetsFrom((workload) => ({ ...usual, ...unusual[workload] }));
  expect(targets).toMatchObject({
    'GPU speed-up over jax-js WebGPU: axpy': [4, true],
    'GPU speed-up over TensorFlow.js WebGPU: dot': [0.5, false],
    'GPU speed-up over the fastest peer: geometric mean of the first six': [expect.closeTo(Math.sqrt(8)), true],
    "Fast math's time over direct WGSL's: axpy": [1.25, true],
    "Fast math's time over direct WGSL's: dot": [2, false],
    'CPU speed-up over plain loop: axpy': [2, true],
  });
  expect(Object.keys(targets).filter((name) => /^CPU.*(heat|mean)/.test(name))).toEqual([]);
});

test('the Markdown names the adapter, each outcome and each failure', () => {
  const report = {
    ...emptyReport(),
    setting: { Adapter: 'a name' },
    targets: [target('One', 1234.5, 'at least', 2), target('Two', 1.2649, 'at most', 1.25)],
    failures: ['wrong result'],
  };
  expect(toMarkdown(report).split('\n').filter(Boolean)).toEqual([
    '- Adapter: a name',
    '### Targets: 1 of 2 met',
    '| Target | Measured | Bound | Outcome |',
    '| --- | ---: | --- | --- |',
    '| One | 1,235 | at least 2 | met |',
    '| Two | 1.26 | at most 1.25 | **missed** |',
    '### Failures',
    '- wrong result',
  ]);
});

test('filters take lists, and an unknown name is an error that lists the known ones', () => {
  expect(parseOptions([]).sections).toEqual(expect.arrayContaining(['workloads', 'growth', 'size']));
  expect(parseOptions(['-w', 'dot,heat', '-w', 'axpy', '-c', 'cpu'])).toMatchObject({
    sections: ['workloads'],
    workloads: ['dot', 'heat', 'axpy'],
    contenders: ['cpu'],
  });
  expect(() => parseOptions(['-w', 'dots'])).toThrow(/no workload "dots". Use axpy, formula/);
});
