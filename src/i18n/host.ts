// What Node, Deno and Bun offer beyond a browser. It is reached through `process`, with no import for a bundler to trip on.

interface FileSystem {
  stat(path: string | URL): Promise<{ size: number; isFile(): boolean }>;
  readFile(path: string | URL): Promise<Uint8Array>;
}

interface Process {
  env?: Record<string, string | undefined>;
  getBuiltinModule?(name: 'fs/promises'): FileSystem;
}

const host = globalThis as { process?: Process };

export function fileSystem(): FileSystem | undefined {
  return host.process?.getBuiltinModule?.('fs/promises');
}

export function environment(name: string): string | undefined {
  try {
    return host.process?.env?.[name] || undefined;
  } catch {
    return undefined; // Deno, without permission to read it
  }
}
