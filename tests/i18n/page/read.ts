import { Messages } from 'valarray/i18n';

/** What the catalog "app" says in each language, or why it did not open. */
export async function readAll(): Promise<Record<string, string>> {
  const messages = new Messages({ paths: ['/locale/%L/%N'] });
  const found: Record<string, string> = {};
  for (const locale of ['de_AT.UTF-8', 'fr-CA', 'pl', 'ja', 'ko', 'zh_TW', 'it']) {
    const catalog = await messages.open('app', locale);
    const text = messages.get(catalog, 2, 1, '') || messages.getPlural(catalog, 'file', 'files', 22);
    found[locale] = messages.lastError?.message ?? text;
  }
  return found;
}
