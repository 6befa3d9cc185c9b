// The half of `npm start` that runs in the page: heat diffusion on a torus, through the public API.
import { configure, draw, getDevice, stats, Valarray, ValarrayError } from 'valarray';
import { isSoftware } from '../../src/gpu/adapter.ts';

export interface Report {
  /** Missing where the browser has no WebGPU adapter. */
  gpu?: { adapter: string; software: boolean; milliseconds: number; dispatches: number; difference: number };
  cpuMilliseconds: number;
  /** In base 64. */
  png: string;
}

function step(u: Valarray, side: number): void {
  const around = u.cshift(1, side).add(u.cshift(-1, side)).add(u.cshift(side)).add(u.cshift(-side));
  u.addAssign(around.sub(u.mul(4)).mul(0.2));
}

async function diffuse(backend: 'gpu' | 'cpu', start: Float32Array, side: number, steps: number) {
  await configure({ backend });
  const u = Valarray.from(start);
  // A few steps on a copy keep the upload and the compilation out of the time.
  const trial = u.copy();
  for (let count = 0; count < 3; count++) step(trial, side);
  await trial.ready();

  const { dispatches } = stats();
  const began = performance.now();
  for (let count = 0; count < steps; count++) step(u, side);
  await u.ready();
  const milliseconds = performance.now() - began;
  return { milliseconds, dispatches: stats().dispatches - dispatches, field: await u.data() };
}

function paintHotSpots(context: OffscreenCanvasRenderingContext2D, side: number): void {
  const spots = 150;
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  context.fillStyle = 'white';
  for (let spot = 1; spot <= spots; spot++) {
    const outward = Math.sqrt(spot / spots);
    const [x, y] = [Math.cos, Math.sin].map((wave) => side * (0.5 + 0.45 * outward * wave(spot * goldenAngle)));
    context.beginPath();
    context.arc(x, y, side * (0.006 + 0.018 * outward), 0, 2 * Math.PI);
    context.fill();
  }
}

/** Paints the picture's central square, and tells whether the file was a picture. */
async function paintPicture(context: OffscreenCanvasRenderingContext2D, side: number, file: File): Promise<boolean> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
  } catch {
    return false;
  }
  const scale = side / Math.min(image.width, image.height);
  const [width, height] = [image.width * scale, image.height * scale];
  context.drawImage(image, (side - width) / 2, (side - height) / 2, width, height);
  return true;
}

/** Brightness is heat. */
async function firstField(side: number, file?: File): Promise<Float32Array | undefined> {
  const context = new OffscreenCanvas(side, side).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillRect(0, 0, side, side);
  if (!file) paintHotSpots(context, side);
  else if (!(await paintPicture(context, side, file))) return undefined;
  const { data } = context.getImageData(0, 0, side, side);
  return new Float32Array(side * side).map(
    (_, cell) => (0.2126 * data[4 * cell] + 0.7152 * data[4 * cell + 1] + 0.0722 * data[4 * cell + 2]) / 255,
  );
}

async function toPng(field: Float32Array, side: number): Promise<string> {
  const canvas = document.createElement('canvas');
  await draw(Valarray.from(field), canvas, { width: side, height: side, colormap: 'magma', range: [0, 1] });
  return canvas.toDataURL('image/png').split(',')[1];
}

async function adapterInUse(): Promise<GPUAdapterInfo | undefined> {
  try {
    await configure({ backend: 'gpu' });
    return (await getDevice()).adapterInfo;
  } catch (error) {
    if (error instanceof ValarrayError && error.code === 'NO_GPU') return undefined;
    throw error;
  }
}

/** Starts from the file in the page's input, if it has one. Gives nothing when that file is no picture. */
export async function simulate(side: number, steps: number): Promise<Report | undefined> {
  const start = await firstField(side, document.querySelector('input')?.files?.[0]);
  if (!start) return undefined;
  const info = await adapterInUse();
  const gpu = info && (await diffuse('gpu', start, side, steps));
  const cpu = await diffuse('cpu', start, side, steps);
  return {
    gpu: gpu && {
      adapter: [info.vendor, info.architecture, info.description].filter(Boolean).join(' ') || 'unnamed',
      software: isSoftware(info),
      milliseconds: gpu.milliseconds,
      dispatches: gpu.dispatches,
      difference: gpu.field.reduce((most, heat, cell) => Math.max(most, Math.abs(heat - cpu.field[cell])), 0),
    },
    cpuMilliseconds: cpu.milliseconds,
    png: await toPng((gpu ?? cpu).field, side),
  };
}
