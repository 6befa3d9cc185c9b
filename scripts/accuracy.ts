// `npm run accuracy -- [--count n] [--type t] [function …]`: the worst error of each function, as Markdown tables.
import { parseArgs } from 'node:util';
import type { Page } from 'playwright';
import type { Worst } from './accuracy/error.ts';
import { FUNCTIONS, type FunctionName, NAMES } from './accuracy/functions.ts';
import { batchesOf } from './accuracy/inputs.ts';
import { worstDoubleError } from './accuracy/long-double.ts';
import type { DoubleBatch } from './accuracy/page.ts';
import { callInPage, withPage } from './browser.ts';

const PAGE = '/scripts/accuracy/page.ts';

const printRow = (...cells: unknown[]): void => console.log(`| ${cells.join(' | ')} |`);
const shown = ({ ulps }: Worst): string => (ulps < 100 ? ulps.toFixed(2) : Math.round(ulps).toLocaleString('en'));

function fail(reason: string): void {
  console.error(reason);
  process.exitCode = 1;
}

function check(name: FunctionName, { ulps, at }: Worst): void {
  const { bound } = FUNCTIONS[name];
  if (!(ulps <= bound)) fail(`${at} is off by ${ulps} ULP, and the bound is ${bound}.`);
}

async function printSingles(page: Page, names: readonly FunctionName[], count: number): Promise<void> {
  printRow('Function', 'Bound', 'GPU', 'WebAssembly', 'JavaScript', 'Fast mode', 'Fast mode measured on');
  printRow('---', ...Array(5).fill('---:'), '---');
  for (const name of names) {
    const { bound, usual } = FUNCTIONS[name];
    const columns = await callInPage<Worst[]>(page, PAGE, 'measure', name, count);
    printRow(`\`${name}\``, bound, ...columns.map(shown), `[${usual.join(', ')}]`);
    for (const worst of columns.slice(0, -1)) check(name, worst);
  }
}

async function printDoubles(page: Page, names: readonly FunctionName[], count: number): Promise<void> {
  printRow('Function', 'Bound', 'GPU', 'CPU results that differ');
  printRow('---', ...Array(3).fill('---:'));
  for (const name of names) {
    const found: Worst[] = [];
    let differing = 0;
    for (const batch of [undefined, ...batchesOf(count)]) {
      const { arrays, unequal } = await callInPage<DoubleBatch>(page, PAGE, 'evaluateDoubles', name, batch);
      const inputs = arrays.map((text) => new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer));
      found.push(worstDoubleError(name, inputs.slice(0, -1), inputs[inputs.length - 1]));
      differing += unequal;
    }
    const worst = found.reduce((a, b) => (b.ulps > a.ulps ? b : a));
    printRow(`\`${name}\``, FUNCTIONS[name].bound, shown(worst), differing);
    check(name, worst);
    if (differing) fail(`${name} does not give the same bits on every backend.`);
  }
}

const TABLES = { float32: printSingles, float64: printDoubles };
type Type = keyof typeof TABLES;

function readArguments(): { count: number; types: Type[]; names: FunctionName[] } {
  const options = {
    count: { type: 'string', default: String(10 * 2 ** 20) },
    type: { type: 'string', multiple: true, default: Object.keys(TABLES) },
  } as const;
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const count = Number(values.count);
    if (!Number.isSafeInteger(count) || count < 1)
      throw new Error(`The count ${values.count} is not a positive integer.`);
    const otherType = values.type.find((type) => !Object.hasOwn(TABLES, type));
    if (otherType !== undefined) throw new Error(`The type "${otherType}" is neither float32 nor float64.`);
    const unknown = positionals.find((name) => !Object.hasOwn(FUNCTIONS, name));
    if (unknown !== undefined) throw new Error(`There is no function "${unknown}". Choose from ${NAMES.join(', ')}.`);
    return { count, types: values.type as Type[], names: positionals.length ? (positionals as FunctionName[]) : NAMES };
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: npm run accuracy -- [--count n] [--type t] [function …]`);
    process.exit(2);
  }
}

const { count, types, names } = readArguments();
await withPage({}, async (page) => {
  const adapter = await callInPage<string>(page, PAGE, 'adapterName');
  const browser = `Chromium ${page.context().browser()?.version()}`;
  console.log(`Worst error in ULP over ${count.toLocaleString('en')} inputs each. ${browser}, adapter: ${adapter}.`);
  for (const type of types) {
    console.log(`\n${type}\n`);
    await TABLES[type](page, names, count);
  }
});
