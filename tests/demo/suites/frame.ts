// What surrounds every page: navigation, the adapter's name, languages, phone width and dark mode.
import { expect, test } from 'vitest';
import { ROUTES } from '../../../demo/routes.ts';
import { eventually, problemOf } from '../visitor.ts';

export function frameSuite(open, webgpu) {
  test('the page names its adapter, and explains a software or missing one', async () => {
    const page = await open('#views');
    const info = await page.evaluate(`navigator.gpu?.requestAdapter().then((adapter) =>
      adapter && { name: adapter.info.description || adapter.info.vendor, software: adapter.info.isFallbackAdapter })`);
    expect(!!info).toBe(webgpu);
    const line = await page.locator('.adapter').textContent();
    expect(line).toContain(info?.name ?? 'No WebGPU');
    expect(line).toContain(!info ? 'runs on the CPU' : info.software ? 'A software adapter' : 'graphics hardware');
  });

  test('the keyboard reaches every page, and each fits a phone, in German too', async () => {
    const page = await open('?lang=de', { viewport: { width: 340, height: 700 } });
    for (const [index, { hash }] of ROUTES.entries()) {
      if (index === 0) await page.getByLabel('Sprache').focus();
      await page.keyboard.press('Tab');
      await page.keyboard.press('Enter');
      await page.locator(`nav [aria-current][href="${hash}"]`).waitFor();
      await page.locator('main .card').first().waitFor();
      expect(await page.locator('h1').textContent()).toBe(await page.locator('nav a').nth(index).textContent());
      expect(await page.evaluate('document.documentElement.scrollWidth'), hash).toBeLessThanOrEqual(340);
      expect(await problemOf(page)).toBe('');
    }
  });

  test("the language switch changes the page's texts and the library's errors, and keeps what was typed", async () => {
    const page = await open('#views', { locale: 'ja-JP' });
    expect(await page.locator('html').getAttribute('lang')).toBe('ja');
    const [language, input] = [page.locator('header select'), page.locator('input[type=text]')];
    await language.selectOption('English');
    await eventually(() => page.title()).toBe('Views · valarray');
    await input.fill('[100]');
    await eventually(() => problemOf(page)).toContain('100');
    const english = await problemOf(page);

    await language.selectOption('Deutsch');
    await eventually(() => page.title()).toBe('Sichten · valarray');
    expect(await input.inputValue()).toBe('[100]');
    await input.fill('[100] ');
    await eventually(() => problemOf(page)).not.toBe(english);
    expect(await problemOf(page)).toContain('100');
    await page.reload();
    await page.getByRole('heading', { name: 'Sichten' }).waitFor();
  });

  test('it follows light and dark mode', async () => {
    const page = await open('#views');
    const red = (property) => page.evaluate(`+getComputedStyle(document.body).${property}.match(/\\d+/)`);
    const contrast = async () => (await red('backgroundColor')) - (await red('color'));
    expect(await contrast()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await contrast()).toBeLessThan(-200);
  });
}
