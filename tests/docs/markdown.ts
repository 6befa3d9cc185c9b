// Reads the manual: its pages, their examples and their links.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/browser.ts';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

export const read = (page: string): string => readFileSync(join(ROOT, page), 'utf8');

const FENCE = /^ *```(.*)\n([\s\S]*?)^ *```$/gm;

export function examplesOf(markdown: string) {
  return [...markdown.matchAll(FENCE)].flatMap(({ 1: label, 2: code, index }) => {
    const [language, place] = label.trim().split(/\s+/);
    const line = markdown.slice(0, index).split('\n').length;
    return language === 'ts' || language === 'typescript' ? [{ line, code, browser: place === 'browser' }] : [];
  });
}

/** Turns each `expression; // => value` into a call that records both, and counts those lines. */
export function instrument(code: string): { module: string; claims: number } {
  let claims = 0;
  const lines = code.split('\n').map((line) => {
    if (!line.includes('// =>')) return line;
    const [, expression, value] = /^\s*(.+);\s*\/\/ => (.+)$/.exec(line) ?? [];
    if (!expression) throw new Error(`Not of the form "expression; // => value": ${line}`);
    const checked = expression.replace(/^(?:const|let) (\w+) = .*/, '$1');
    const declaration = checked === expression ? '' : `${expression}; `;
    const claim = `claim: ${claims++}, line: ${JSON.stringify(line.trim())}`;
    return `${declaration}claimed.push({ ${claim}, actual: (${checked}), expected: (${value}\n) });`;
  });
  return { module: `const claimed = []; export const results = () => claimed; ${lines.join('\n')}`, claims };
}

export function linksOf(markdown: string): string[] {
  const prose = markdown.replace(FENCE, '').replace(/`[^`\n]*`/g, '');
  const links = prose.matchAll(/\]\(([^)\s]+)[^)]*\)|(?:src|href)="([^"]+)"|^\[[^\]]+\]: (\S+)/gm);
  return [...links].map((match) => match[1] ?? match[2] ?? match[3]).filter((link) => !/^[a-z]+:/.test(link));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(markdown: string): string[] {
  return [...markdown.replace(FENCE, '').matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The words in a page's inline code. */
export function namesInCode(markdown: string): Set<string> {
  const spans = markdown.replace(FENCE, '').match(/`[^`\n]+`/g) ?? [];
  return new Set(spans.flatMap((span) => span.match(/\w+/g) ?? []));
}
