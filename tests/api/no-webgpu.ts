import { configure, getDevice, stats, Valarray } from '../../src/index.ts';

/** What each step gives, or the code of its error. */
export async function tryEachSetting() {
  const codeOf = (error) => error.code;
  const work = () =>
    Valarray.iota(2 ** 20, 'int32')
      .bitAnd(1)
      .mul(4)
      .sum();
  return {
    withNoSetUp: await work(),
    forcedGpu: await configure({ backend: 'gpu' }).catch(codeOf),
    afterThat: await work(),
    withThreshold: await configure({ gpuThreshold: 0 }).then(work),
    device: await getDevice().catch(codeOf),
    explained: await work().explain(),
    dispatches: stats().dispatches,
  };
}
