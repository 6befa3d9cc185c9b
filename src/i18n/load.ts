// The default way to a catalog's bytes: the file system where there is one, and otherwise HTTP.
import { catalogFailure } from './catalog-errors.ts';
import { fileSystem } from './host.ts';

const LIMIT_MIB = 64;

export function checkSize(path: string, bytes: number): void {
  if (bytes > LIMIT_MIB * 2 ** 20) throw catalogFailure('catalogTooLarge', { where: path, limit: LIMIT_MIB });
}

async function download(url: string): Promise<ArrayBuffer | undefined> {
  const abort = new AbortController();
  const response = await fetch(url, { signal: abort.signal });
  try {
    if (response.status === 404) return undefined;
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    checkSize(url, Number(response.headers.get('content-length')));
    // A compressed or chunked body can be larger than any header says.
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    const reader = response.body?.getReader();
    let size = 0;
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      size += chunk.value.length;
      checkSize(url, size);
      chunks.push(chunk.value);
    }
    return await new Blob(chunks).arrayBuffer();
  } finally {
    abort.abort(); // lets go of a body that was not read to its end
  }
}

export async function defaultLoad(path: string): Promise<Uint8Array | ArrayBuffer | undefined> {
  const files = fileSystem();
  if (!files || /^(?:https?|data|blob):/i.test(path)) return download(path);
  const file = /^file:/i.test(path) ? new URL(path) : path;
  const status = await files.stat(file).catch((error: { code?: string }) => {
    if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') throw error;
  });
  if (!status?.isFile()) return undefined;
  checkSize(path, status.size);
  return files.readFile(file);
}
