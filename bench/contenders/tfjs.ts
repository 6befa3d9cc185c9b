// The workloads in TensorFlow.js on its WebGPU backend, in production mode and inside `tidy`.
import * as tf from '@tensorflow/tfjs-core';
import '@tensorflow/tfjs-backend-webgpu';
import { BINS, DIFFUSION, GRAY_SCOTT, GROWTH, type Inputs, type Problem, type WorkloadName } from '../workloads.ts';
import { type Entry, inHand, type Outcome } from './contender.ts';

type Program = (inputs: Inputs<tf.Tensor1D, tf.Tensor1D>, problem: Problem) => Promise<Outcome>;

async function finished(...tensors: tf.Tensor[]): Promise<Outcome> {
  // It has no call that only waits. Reading one element of the last result waits for everything before it.
  const first = tf.tidy(() => tf.slice(tf.reshape(tensors[tensors.length - 1], [-1]), 0, 1));
  await first.data();
  first.dispose();
  return { read: () => Promise.all(tensors.map((tensor) => tensor.data())), free: () => tf.dispose(tensors) };
}

/** It has no `roll`. Wrapping the edges once and slicing four times takes the fewest kernels. */
function laplacian(u: tf.Tensor, side: number): tf.Tensor {
  const tall = tf.concat([tf.slice(u, [side - 1, 0], [1, side]), u, tf.slice(u, [0, 0], [1, side])], 0);
  const wide = tf.concat([tf.slice(u, [0, side - 1], [side, 1]), u, tf.slice(u, [0, 0], [side, 1])], 1);
  const part = (padded: tf.Tensor, top: number, left: number): tf.Tensor => tf.slice(padded, [top, left], [side, side]);
  return tf.addN([part(tall, 0, 0), part(tall, 2, 0), part(wide, 0, 0), part(wide, 0, 2), tf.mul(u, -4)]);
}

function iterate(start: tf.Tensor, steps: number, step: (x: tf.Tensor) => tf.Tensor): tf.Tensor {
  let x = start;
  for (let i = 0; i < steps; i++) {
    const previous = x;
    x = tf.tidy(() => step(previous));
    if (previous !== start) previous.dispose();
  }
  return x;
}

const PROGRAMS: Record<WorkloadName, Program> = {
  axpy: ({ a, b }) => finished(tf.tidy(() => tf.add(a, tf.mul(b, 3)))),
  formula: ({ a, b }) =>
    finished(
      tf.tidy(() => {
        const bell = tf.exp(tf.neg(tf.add(tf.square(a), tf.square(b))));
        return tf.add(tf.mul(bell, tf.sin(tf.mul(a, 6))), tf.mul(tf.sqrt(b), 0.5));
      }),
    ),
  dot: async ({ a, b }) => {
    const sum = tf.tidy(() => tf.sum(tf.mul(a, b)));
    const value = await sum.data();
    sum.dispose();
    return inHand(value);
  },
  heat: ({ b }, { side, steps }) =>
    finished(
      tf.tidy(() =>
        iterate(tf.reshape(b, [side, side]), steps, (u) => tf.add(u, tf.mul(laplacian(u, side), DIFFUSION))),
      ),
    ),
  logistic: ({ b }, { steps }) =>
    finished(
      tf.tidy(() => {
        const [growth, one] = [tf.scalar(GROWTH), tf.scalar(1)];
        return iterate(b, steps, (x) => tf.mul(tf.mul(x, growth), tf.sub(one, x)));
      }),
    ),
  transpose: ({ a }, { side }) => finished(tf.tidy(() => tf.transpose(tf.reshape(a, [side, side])))),
  compact: async ({ a }) => {
    const mask = tf.tidy(() => tf.greater(a, 0));
    const chosen = await tf.booleanMaskAsync(a, mask);
    mask.dispose();
    return finished(chosen);
  },
  gather: ({ a, indices }) => finished(tf.gather(a, indices)),
  scatter: ({ a, indices }) => finished(tf.unsortedSegmentSum(a, indices, BINS)),
  cumsum: ({ a }) => finished(tf.cumsum(a)),
  'gray-scott': ({ a, b }, { side }) => {
    const { spreadU, spreadV, feed, kill } = GRAY_SCOTT;
    const fields = tf.tidy(() => {
      const [u, v] = [tf.reshape(a, [side, side]), tf.reshape(b, [side, side])];
      const reaction = tf.mul(u, tf.square(v));
      return [
        tf.addN([u, tf.mul(laplacian(u, side), spreadU), tf.neg(reaction), tf.mul(tf.sub(1, u), feed)]),
        tf.addN([v, tf.mul(laplacian(v, side), spreadV), reaction, tf.mul(v, -(feed + kill))]),
      ];
    });
    return finished(...fields);
  },
};

export async function tfjsEntry(problem: Problem): Promise<Entry | string> {
  tf.enableProdMode();
  if (!(await tf.setBackend('webgpu'))) return 'not available';
  const { a, b, indices } = problem.inputs;
  const inputs = { a: tf.tensor1d(a), b: tf.tensor1d(b), indices: tf.tensor1d(indices, 'int32') };
  return { variants: { '': () => PROGRAMS[problem.workload](inputs, problem) }, free: () => tf.dispose(inputs) };
}
