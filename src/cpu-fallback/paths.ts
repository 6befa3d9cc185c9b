// For tests and benchmarks: forces one of the CPU's two ways to run a kernel, and counts what each ran.

export type Path = 'javascript' | 'wasm';

/** Even when 'wasm' is forced, JavaScript runs `apply`, and kernels on large arrays outside the WebAssembly memory. */
export const cpuPaths: Record<Path, number> & { forced: Path | undefined; threads: number | undefined } = {
  forced: undefined,
  /** How many threads share a launch, however small. With 1 there are no workers. */
  threads: undefined,
  javascript: 0,
  wasm: 0,
};

/** Whether to use WebAssembly for work that does or does not pay for compiling. */
export const prefersWasm = (pays: boolean): boolean => (cpuPaths.forced ? cpuPaths.forced === 'wasm' : pays);
