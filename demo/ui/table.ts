import { type Child, h } from './dom.ts';

/** The first cell of each row is its heading. Too wide a table scrolls. */
export function table(columns: readonly Child[], rows: readonly (readonly Child[])[]): HTMLElement {
  const head = h('tr', {}, ...columns.map((column) => h('th', { scope: 'col' }, column)));
  const body = rows.map(([first, ...rest]) =>
    h('tr', {}, h('th', { scope: 'row' }, first), ...rest.map((cell) => h('td', {}, cell))),
  );
  return h('div', { class: 'card scroll', tabindex: 0 }, h('table', {}, h('thead', {}, head), h('tbody', {}, ...body)));
}
