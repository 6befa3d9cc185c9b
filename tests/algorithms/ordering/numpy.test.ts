// Every function against the real NumPy: on the CPU, and on the GPU with whole and with paged storages.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callInPage, launch, serve } from '../../../scripts/browser.ts';
import { findPython } from '../../../scripts/setup/find-python.js';
import { describeBackends } from '../../support/backends.ts';
import { expectElements } from '../../support/expectations.ts';
import { TYPED_ARRAYS } from '../../support/model.ts';
import { CASES, PAGE } from './cases.ts';
import { compute, encode } from './compute.ts';

const ROUNDS = Number(process.env.VALARRAY_ORDERING_ROUNDS ?? 1);
const NAMES = Object.keys(CASES);
const IN_PAGE = '/tests/algorithms/ordering/compute.ts';

/** The first has cases within a page and cases of several. A second device compiles every shader again. */
const SETUPS = [
  ['with small pages and few workgroups a dispatch', { pageSize: PAGE, maxWorkgroups: 3 }],
  ['with default limits', {}],
];

/** By function, its cases, each with NumPy's `answer`. */
const solved = {};

beforeAll(() => {
  const python = process.env.VALARRAY_PYTHON ?? findPython();
  if (!python) throw new Error('This test needs a Python that has NumPy and SciPy.');
  for (const name of NAMES) solved[name] = [...CASES[name](ROUNDS)];
  const cases = Object.values(solved).flat();
  const input = JSON.stringify(cases.map((each) => ({ ...each, inputs: each.inputs.map(encode) })));
  const script = fileURLToPath(new URL('reference.py', import.meta.url));
  const answers = JSON.parse(execFileSync(python, [script], { input, maxBuffer: 2 ** 30, encoding: 'utf8' }));
  for (const [place, each] of cases.entries()) each.answer = answers[place];
});

const decode = ({ dtype, data }) => new TYPED_ARRAYS[dtype](new Uint8Array(Buffer.from(data, 'base64')).buffer);

/** An interpolation rounds three times, at the size of the elements that it lies between. */
function closeQuantiles({ inputs: [{ data, dtype }] }) {
  const size = data.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  return (actual, expected) => Math.abs(actual - expected) <= size * (dtype === 'float64' ? 2 ** -51 : 2 ** -22);
}

function expectAnswer(results, each) {
  const { call, inputs, options, answer } = each;
  const label = `${call}(${inputs.map(({ dtype, shape }) => `${dtype}[${shape}]`)}, ${JSON.stringify(options)})`;
  const formOf = ({ dtype, shape }) => ({ dtype, shape });
  expect(results.map(formOf), label).toEqual(answer.map(formOf));
  for (const [place, result] of results.entries()) {
    if (result.data === answer[place].data) continue;
    expectElements(
      decode(result),
      decode(answer[place]),
      label,
      call === 'quantile' ? closeQuantiles(each) : Object.is,
    );
    if (call === 'sort') expect.fail(`${label}: a NaN's bits have changed`);
  }
}

describeBackends('as in NumPy', () => {
  test.each(NAMES)('%s', async (name) => {
    for (const each of solved[name]) expectAnswer(await compute(each), each);
  });
});

describe('as in NumPy (gpu)', () => {
  let [site, browser, page] = [];
  beforeAll(async () => {
    site = await serve();
    browser = await launch();
    page = await browser.newPage();
    await page.goto(`${site.url}blank.html`);
  });
  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });

  describe.each(ROUNDS > 1 ? SETUPS : SETUPS.slice(0, 1))('%s', (_, overrides) => {
    beforeAll(() => callInPage(page, IN_PAGE, 'useGpu', overrides));

    test.each(NAMES)('%s', async (name) => {
      const { results, dispatches, cpuKernels } = await callInPage(page, IN_PAGE, 'computeOnGpu', name, ROUNDS);
      const cases = solved[name];
      expect(results).toHaveLength(cases.length);
      for (const [place, each] of cases.entries()) expectAnswer(results[place], each);
      expect(dispatches).toBeGreaterThan(0);
      expect(cpuKernels).toBe(0);
    });
  });
});
