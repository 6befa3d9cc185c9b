// What .po and .mo files share: the header, keys with a context, and the choice among plural forms.
import type { Catalog } from './catalog.ts';
import { pluralRule } from './plural-rule.ts';

export function messageKey(text: string, context?: string): string {
  return context === undefined ? text : `${context}\x04${text}`;
}

export function declaredCharset(header: string): string | undefined {
  return /charset=[ \t]*([^\s\\";]+)/i.exec(header)?.[1];
}

/** `messages` holds the header under the empty key, and plural forms with a NUL between them. */
export function gettextCatalog(messages: Map<string, string>, whereRuleIs: () => string): Catalog {
  const header = messages.get('') ?? '';
  messages.delete('');
  // A faulty rule does no harm in a catalog that has no plurals.
  const hasPlurals = [...messages.values()].some((forms) => forms.includes('\0'));
  const formFor = pluralRule(hasPlurals ? header : '', whereRuleIs);
  return {
    byText(text, context, count) {
      const form = count === undefined ? 0 : formFor(count);
      const forms = messages.get(messageKey(text, context))?.split('\0', form + 1);
      return forms?.[form] ?? forms?.[0];
    },
  };
}
