// What float64 costs over float32 on each backend, and how long its shaders take to compile.
import { fft, ifft, iterate, scope, sort, Valarray } from 'valarray';
import { type Entry, inHand, type Outcome } from '../contenders/contender.ts';
import { onBackend } from '../contenders/valarray.ts';
import type { Runner } from '../measure.ts';
import { ratioOf, type Section, type Session, type Step } from '../session.ts';
import { createInputs, formatSize } from '../workloads.ts';

type Backend = 'gpu' | 'cpu';
type Precision = 'float32' | 'float64';
// The tasks run on both precisions, which the types cannot follow.
type Floats = Valarray;

interface Task {
  readonly size: number;
  run(a: Floats): Floats;
  /** The same in JavaScript's doubles. */
  loop(a: Float64Array): Float64Array;
  /** The least speed-up over that loop to aim at, on the CPU. */
  readonly least?: number;
}

const TURNS = 100;
const TOLERANCES: Record<Precision, number> = { float32: 1e-4, float64: 1e-12 };
/** Too few elements for anything but compiling to take time. */
const FEW = 64;

function mapped(a: Float64Array, compute: (x: number, at: number) => number): Float64Array {
  const result = new Float64Array(a.length);
  for (let at = 0; at < a.length; at++) result[at] = compute(a[at], at);
  return result;
}

function expSin(a: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let at = 0; at < a.length; at++) result[at] = Math.exp(a[at]) * Math.sin(a[at]);
  return result;
}

function logistic(start: number): number {
  let x = Math.abs(start);
  for (let turn = 0; turn < TURNS; turn++) x = (x - x * x) * 2.5;
  return x;
}

const TASKS: Record<string, Task> = {
  'A stencil of three points': {
    size: 2 ** 20,
    run: (a) => a.cshift(-1).add(a.cshift(1)).mul(0.25).add(a),
    loop: (a) => mapped(a, (x, at) => ((a.at(at - 1) as number) + a[(at + 1) % a.length]) * 0.25 + x),
  },
  [`${TURNS} logistic steps`]: {
    size: 2 ** 14,
    run: (a) => iterate(TURNS, [a.abs()], ([x]) => [x.sub(x.mul(x)).mul(2.5)])[0],
    loop: (a) => mapped(a, logistic),
  },
  'sqrt(abs(a)) / (a + 3)': {
    size: 2 ** 18,
    run: (a) => a.abs().sqrt().div(a.add(3)),
    loop: (a) => mapped(a, (x) => Math.sqrt(Math.abs(x)) / (x + 3)),
  },
  'exp(a)·sin(a)': { size: 2 ** 18, run: (a) => a.exp().mul(a.sin()), loop: expSin, least: 1.5 },
  'pow(abs(a), a)': { size: 2 ** 16, run: (a) => a.abs().pow(a), loop: (a) => mapped(a, (x) => Math.abs(x) ** x) },
  'A sum': {
    size: 2 ** 20,
    run: (a) => Valarray.of(a.abs().sum()),
    loop: (a) => Float64Array.of(a.reduce((sum, x) => sum + Math.abs(x), 0)),
  },
  'A sort': { size: 2 ** 15, run: (a) => sort(a), loop: (a) => a.toSorted() },
  'An FFT and its inverse': { size: 2 ** 15, run: (a) => ifft(fft(a)).real(), loop: (a) => a },
};

const arrayOf = (data: Float64Array, precision: Precision): Floats => Valarray.from(data, precision) as Floats;

async function compute(task: Task, a: Floats): Promise<Outcome> {
  const result = scope(() => task.run(a));
  await result.ready();
  return { read: async () => [await result.data()], free: () => result.dispose() };
}

async function entryOf(backend: Backend, task: Task, a: Floats): Promise<Entry> {
  return { ...onBackend(backend), variants: { '': () => compute(task, a) }, free: () => a.dispose() };
}

/** The first run's time beyond the second's. */
async function compileTime(task: Task, data: Float64Array): Promise<number> {
  await onBackend('gpu').activate();
  const a = arrayOf(data.slice(0, FEW), 'float64');
  // This loads the code for float64.
  await a.neg().ready();
  const times: number[] = [];
  for (let run = 0; run < 2; run++) {
    const start = performance.now();
    (await compute(task, a)).free?.();
    times.push(performance.now() - start);
  }
  return times[0] - times[1];
}

function stepsOn(session: Session, backend: Backend): Step[] {
  const last = backend === 'gpu' ? 'Compiling float64' : 'Plain loop';
  const title = `float64 on the ${backend.toUpperCase()}, milliseconds`;
  const addRow = session.table(title, ['Task', 'float32', 'float64', 'float64 over float32', last]);
  return Object.entries(TASKS).map(([name, task]) => {
    const label = `${name}, ${formatSize(task.size)}`;
    const run = async (): Promise<void> => {
      const data = Float64Array.from(createInputs(task.size).a);
      const expected = task.loop(data);
      const answerIn = (precision: Precision): Runner['answer'] => ({ expected, tolerance: TOLERANCES[precision] });
      const runners = (['float32', 'float64'] as const).map(
        (precision): Runner => ({
          name: precision,
          answer: answerIn(precision),
          enter: () => entryOf(backend, task, arrayOf(data, precision)),
        }),
      );
      const plainly: Entry = { variants: { '': async () => inHand(task.loop(data)) } };
      if (backend === 'cpu' && task.least)
        runners.push({ name: 'loop', answer: answerIn('float64'), enter: async () => plainly });
      const compiling = backend === 'gpu' ? await compileTime(task, data) : undefined;
      const { float32, float64, loop } = await session.compare(`${label} (${backend})`, runners);
      addRow(label, float32, float64, ratioOf(float64, float32), compiling ?? loop);
      if (task.least)
        session.target(`CPU float64 over a plain loop: ${name}`, ratioOf(loop, float64), 'at least', task.least);
    };
    return { label: `float64: ${label} (${backend})`, run };
  });
}

export const doubles: Section = (session) =>
  session.contenders(['gpu', 'cpu']).flatMap((backend) => stepsOn(session, backend));
