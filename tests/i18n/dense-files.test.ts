// A reader whose work grew with the square of the file would take hours over these, and so never pass.
import { expect, test } from 'vitest';
import { attempt } from './support/catalogs.ts';
import { DENSE_FILES } from './support/dense-files.ts';

const REFUSED = ['.po blanks', '.po unfinished headers', '.mo segments', 'BSD .cat sets'];

test.each(Object.entries(DENSE_FILES))('2 MiB of %s', async (name, make) => {
  const { messages } = await attempt(make(2 * 2 ** 20));
  expect(messages.lastError?.code).toBe(REFUSED.includes(name) ? 'SYNTAX' : undefined);
});
