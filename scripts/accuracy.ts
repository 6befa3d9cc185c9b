// `npm run accuracy -- [--count n] [function …]`: the worst error of each function on each backend, as a Markdown table.
import { parseArgs } from 'node:util';
import type { Worst } from './accuracy/error.ts';
import { FUNCTIONS, type FunctionName, NAMES } from './accuracy/functions.ts';
import { callInPage, withPage } from './browser.ts';

const PAGE = '/scripts/accuracy/page.ts';

function readArguments(): { count: number; names: FunctionName[] } {
  const options = { count: { type: 'string', default: String(10 * 2 ** 20) } } as const;
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const count = Number(values.count);
    if (!Number.isSafeInteger(count) || count < 1)
      throw new Error(`The count ${values.count} is not a positive integer.`);
    const unknown = positionals.find((name) => !Object.hasOwn(FUNCTIONS, name));
    if (unknown !== undefined) throw new Error(`There is no function "${unknown}". Choose from ${NAMES.join(', ')}.`);
    return { count, names: positionals.length ? (positionals as FunctionName[]) : NAMES };
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: npm run accuracy -- [--count n] [function …]`);
    process.exit(2);
  }
}

const printRow = (...cells: unknown[]): void => console.log(`| ${cells.join(' | ')} |`);
const shown = ({ ulps }: Worst): string => (ulps < 100 ? ulps.toFixed(2) : Math.round(ulps).toLocaleString('en'));

const { count, names } = readArguments();
await withPage({}, async (page) => {
  const adapter = await callInPage<string>(page, PAGE, 'adapterName');
  const browser = `Chromium ${page.context().browser()?.version()}`;
  console.log(`Worst error in ULP over ${count.toLocaleString('en')} inputs each. ${browser}, adapter: ${adapter}.\n`);
  printRow('Function', 'Bound', 'GPU', 'WebAssembly', 'JavaScript', 'Fast mode', 'Fast mode measured on');
  printRow('---', ...Array(5).fill('---:'), '---');
  for (const name of names) {
    const { bound, usual } = FUNCTIONS[name];
    const columns = await callInPage<Worst[]>(page, PAGE, 'measure', name, count);
    printRow(`\`${name}\``, bound, ...columns.map(shown), `[${usual.join(', ')}]`);
    for (const { ulps, at } of columns.slice(0, -1).filter(({ ulps }) => !(ulps <= bound))) {
      console.error(`${at} is off by ${ulps} ULP, and the bound is ${bound}.`);
      process.exitCode = 1;
    }
  }
});
