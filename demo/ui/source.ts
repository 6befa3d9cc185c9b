// A panel of highlighted source text, with a button that copies it.
import { parse } from 'sugar-high/core';
import { tokenize } from 'sugar-high/lang/typescript';
import { button } from './controls.ts';
import { h, refresh, type Text } from './dom.ts';
import { t } from './language.ts';

/** Of TypeScript and WGSL, which are otherwise alike enough for one tokenizer. */
const keywords = new Set(
  'as async await const else export fn for from function if import let new return struct type var'.split(' '),
);

export function sourcePanel(title: Text | string, source: string): HTMLElement {
  const tokens = parse(source.trimEnd(), { tokenize, keywords, jsx: false, regex: false }).lines.flatMap((line) => [
    ...line.tokens.map(({ type, value }) => h('span', { class: type }, value)),
    '\n',
  ]);
  const code = h('code');
  for (const token of tokens) code.append(token);

  let copied = false;
  const showCopied = (value: boolean): void => {
    copied = value;
    refresh(copy);
  };
  const copy = button(
    () => (copied ? t('Copied') : t('Copy')),
    async () => {
      try {
        await navigator.clipboard.writeText(source);
        showCopied(true);
        setTimeout(showCopied, 1500, false);
      } catch {
        getSelection()?.selectAllChildren(code); // no clipboard access: leave it one keystroke away
      }
    },
  );
  const listing = h('pre', { tabindex: 0, role: 'region', 'aria-label': title }, code);
  return h('section', { class: 'card source' }, h('header', {}, h('h2', {}, title), copy), listing);
}
