// Painting on a square grid with a pointer, or with the arrow keys and the space bar.
import { h } from '../ui/dom.ts';

/** In fractions of the grid's side. */
export type Point = readonly [x: number, y: number];

const RADIUS = 0.015;
const KEY_STEP = 0.025;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The cells of an n × n grid that a round brush covers on its way between two points. */
export function strokeCells(n: number, from: Point, to: Point): number[] {
  const radius = Math.ceil(RADIUS * n);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const dabs = Math.max(1, Math.ceil((2 * n * Math.hypot(dx, dy)) / radius));
  const cells = new Set<number>();
  for (let dab = 0; dab <= dabs; dab++) {
    const x = Math.floor(n * (from[0] + (dx * dab) / dabs));
    const y = Math.floor(n * (from[1] + (dy * dab) / dabs));
    for (let row = Math.max(0, y - radius); row <= Math.min(n - 1, y + radius); row++) {
      for (let column = Math.max(0, x - radius); column <= Math.min(n - 1, x + radius); column++) {
        if (Math.hypot(column - x, row - y) <= radius) cells.add(row * n + column);
      }
    }
  }
  return [...cells];
}

export function attachBrush(stage: HTMLElement, stroke: (from: Point, to: Point) => void): void {
  const cursor = stage.appendChild(h('div', { class: 'cursor' }));
  let at: Point = [0.5, 0.5];
  let down = false;

  function move(to: Point): void {
    if (down) stroke(at, to);
    at = to;
    cursor.style.left = `${100 * to[0]}%`;
    cursor.style.top = `${100 * to[1]}%`;
  }
  function press(where: Point): void {
    at = where;
    down = true;
    move(where);
  }
  const lift = (): void => {
    down = false;
  };
  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = stage.getBoundingClientRect();
    return [(clientX - left) / width, (clientY - top) / height];
  }

  stage.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    press(pointOf(event));
  });
  stage.addEventListener('pointermove', (event) => down && move(pointOf(event)));
  stage.addEventListener('lostpointercapture', lift);
  stage.addEventListener('blur', lift);
  stage.addEventListener('keyup', ({ key }) => key === ' ' && lift());
  stage.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    const along = (axis: 0 | 1): number => Math.min(0.999, Math.max(0, at[axis] + KEY_STEP * arrow[axis]));
    if (arrow) move([along(0), along(1)]);
    else if (event.key === ' ') press(at);
    else return;
    event.preventDefault();
  });
}
