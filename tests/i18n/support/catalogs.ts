// Opens catalogs from bytes through the public facet.
import { Messages, type ValarrayError } from '../../../src/i18n/index.ts';
import type { Query } from './tools.ts';

type File = string | Uint8Array;

export async function attempt(file: File, locale = 'de') {
  const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : file;
  const messages = new Messages({ paths: ['%N'], load: () => bytes });
  return { messages, catalog: await messages.open('file', locale) };
}

export async function opened(file: File, locale?: string) {
  const { messages, catalog } = await attempt(file, locale);
  if (catalog < 0) throw messages.lastError;
  return {
    byNumber: (set: number, id: number, fallback = 'missing') => messages.get(catalog, set, id, fallback),
    byText({ text, context, count }: Query): string {
      if (count !== undefined) return messages.getPlural(catalog, text, text, count, context);
      return context === undefined ? messages.get(catalog, 0, 0, text) : messages.getInContext(catalog, context, text);
    },
  };
}

export async function refusal(file: File, locale?: string): Promise<ValarrayError> {
  const { messages, catalog } = await attempt(file, locale);
  if (catalog >= 0 || !messages.lastError) throw new Error('The catalog was not refused.');
  return messages.lastError;
}
