// A little of everything that the package offers, as a user would import it.
import { calc, configure, draw, slice, stats, Valarray, ValarrayError } from 'valarray';
import { Messages } from 'valarray/i18n';

function mismatch() {
  try {
    Valarray.of(1).add(Valarray.of(1, 2));
  } catch (error) {
    return error;
  }
}

export async function compute(settings) {
  await configure(settings);
  const i = Valarray.iota(1_000_000, 'int32');
  const a = Valarray.of(1, 4, 9, 16);
  a.view(slice(0, 2, 2)).mulAssign(4);
  const values = {
    sum: await i.mod(10).cshift(3).sum(),
    formula: await calc`${a} / 2 + ${a.max()}`.toArray(),
    sine: Math.round(1e5 * (await a.sin().get(0))),
    remainder: await a.add(1).mod(3).mul(2).toArray(),
  };

  const messages = new Messages({ paths: ['%N.msg'], load: () => new TextEncoder().encode('$set 1\n2 Hallo\n') });
  const message = messages.get(await messages.open('app', 'de'), 1, 2, 'Hello');

  const english = mismatch();
  await configure({ locale: 'de' });
  const error = { ours: english instanceof ValarrayError, name: english.name, code: english.code };
  const translated = mismatch().message !== english.message;
  return { values, message, error, translated, onGpu: stats().dispatches > 0 };
}

export async function paint() {
  const canvas = new OffscreenCanvas(2, 1);
  await draw(Valarray.of(0, 1), canvas, { width: 2, height: 1, colormap: 'grey' });
  const context = new OffscreenCanvas(2, 1).getContext('2d');
  context.drawImage(canvas, 0, 0);
  return [...context.getImageData(0, 0, 2, 1).data];
}
