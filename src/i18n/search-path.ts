// Turns NLSPATH templates, a catalog name and a locale into the paths to try, none of which can leave its template.
import { badOption, catalogFailure, show } from './catalog-errors.ts';
import { environment, fileSystem } from './host.ts';
import type { LocaleParts } from './locale-name.ts';

const PLACEHOLDER_IN_HOST = /^\s*(?:(?:https?:|[/\\]{2})[/\\]*|[a-z][\w+.-]+:\/\/)[^/\\?#]*%[NLltc]/i;
/** What a file system or a URL parser could take for a separator, a scheme, an escape or a parent folder. */
const UNSAFE_NAME = /[/\\:?#%\p{Cc}]|^[.\s]*$/u;

export function checkedTemplates(paths: readonly string[]): readonly string[] {
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string')) {
    throw badOption('Messages', 'paths', 'string[]', paths);
  }
  const template = paths.find((path) => PLACEHOLDER_IN_HOST.test(path));
  if (template) throw catalogFailure('catalogTemplate', { template: show(template) });
  return [...paths];
}

function defaultTemplates(): string[] {
  const system = fileSystem() ? ['/usr/share/locale/%L/LC_MESSAGES/%N.mo'] : [];
  return [...(environment('NLSPATH')?.split(':').filter(Boolean) ?? []), ...system, '%N'];
}

function expand(template: string, name: string, locale: LocaleParts): string {
  const values = { N: name, L: locale.name, l: locale.language, t: locale.territory, c: locale.codeset, '%': '%' };
  // With its separator, so that a segment can be left out.
  return template.replace(/[^/\\]+[/\\]?/g, (segment) => {
    const filled = segment.replace(/%([NLltc%])/g, (_, letter: keyof typeof values) => values[letter]);
    // An absent territory or codeset must not turn `/%t/x` into the host `//x`, nor `.%c./x` into `../x`.
    return filled !== segment && /^\.*[/\\]?$/.test(filled) ? '' : filled;
  });
}

export function searchPaths(templates: readonly string[] | undefined, name: string, locales: LocaleParts[]): string[] {
  if (typeof name === 'string' && !templates && /[/\\]/.test(name)) return [name];
  if (typeof name !== 'string' || UNSAFE_NAME.test(name)) throw catalogFailure('catalogName', { name: show(name) });
  const paths = new Set<string>();
  for (const locale of locales) {
    for (const template of templates ?? defaultTemplates()) {
      // A path ranks with the least exact name that gives it, so `%l` waits until `de_DE` has been tried.
      const path = expand(template, name, locale);
      paths.delete(path);
      paths.add(path);
    }
  }
  return [...paths];
}
