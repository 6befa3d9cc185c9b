import { checkCallback } from './checks.ts';
import { Handle, OWNER, openScopes } from './handle.ts';

/** The handles in a result, however deep in lists, maps and objects, and the arrays of its views. */
function handlesIn(result: unknown): Set<unknown> {
  const seen = new Set([result]);
  for (const value of seen) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    if (value instanceof Handle) {
      if (OWNER in value) seen.add(value[OWNER]);
    } else {
      const parts = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
      for (const part of parts) if (typeof part === 'object') seen.add(part);
    }
  }
  return seen;
}

function close(made: readonly Handle[], result?: unknown): void {
  const returned = handlesIn(result);
  for (const handle of made) {
    if (returned.has(handle)) openScopes.at(-1)?.push(handle);
    else handle.dispose();
  }
}

/**
 * Runs `body`, then disposes the arrays, Scalars and views made inside, except those that it returns. For an
 * asynchronous body that happens when it settles, and covers what was made before its first `await`.
 */
export function scope<T>(body: () => T): T {
  checkCallback('scope', body);
  const made: Handle[] = [];
  let result: T | undefined;
  openScopes.push(made);
  try {
    result = body();
  } finally {
    openScopes.pop();
    if (!(result instanceof Promise)) close(made, result);
  }
  if (!(result instanceof Promise)) return result;
  return result.then(
    (value) => {
      close(made, value);
      return value;
    },
    (error) => {
      close(made);
      throw error;
    },
  ) as T;
}
