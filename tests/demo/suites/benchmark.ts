// The benchmark's page. What it measures has tests of its own.
import { expect, test } from 'vitest';
import { eventually, press, problemOf, savedJson } from '../visitor.ts';

export function benchmarkSuite(open, webgpu) {
  test('the benchmark runs one workload, saves it, cancels, and leaves the other pages working', async () => {
    const page = await open('#benchmark');
    const finished = () => page.locator('progress').waitFor({ state: 'hidden', timeout: 0 });
    expect(await page.evaluate('crossOriginIsolated')).toBe(true);
    await page.getByLabel('What to measure').selectOption({ index: 2 });
    await press(page, 'Run');
    await finished();
    expect(await problemOf(page)).toBe('');
    const cells = await page.locator('table').first().locator('td').allTextContents();
    expect(cells.filter((cell) => Number.parseFloat(cell) > 0).length).toBeGreaterThanOrEqual(webgpu ? 4 : 2);
    expect((await savedJson(page)).tables).not.toEqual([]);

    // This part runs in workers, whose files the build must find too.
    await page.getByLabel('What to measure').selectOption('Time to a first result');
    await press(page, 'Run');
    await finished();
    expect(await problemOf(page)).toBe('');
    expect(await page.locator('main h2').first().textContent()).toMatch(/first/i);

    await page.getByLabel('What to measure').selectOption({ index: 0 });
    await press(page, 'Run');
    await press(page, 'Cancel');
    await finished();
    expect(await problemOf(page)).toBe('');

    await page.getByRole('link', { name: 'Game of Life' }).click();
    await press(page, 'Step');
    await eventually(() => page.locator('.meter span').textContent()).toBe('step 1');
  });
}
