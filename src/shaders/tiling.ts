// How positions are shared out among invocations. The unit is a vector of four neighbouring positions.

export interface Tiling {
  /** Whether to work round what is slow where a CPU emulates the shader. */
  readonly emulated: boolean;
  readonly workgroupSize: number;
  /** Whether neighbouring invocations take neighbouring vectors, rather than each a run of its own. */
  readonly interleaved: boolean;
  /** An invocation takes several vectors only once there are this many invocations. */
  readonly invocations: number;
  /** The most vectors for one invocation. A power of two. */
  readonly vectors: number;
  /** The rows of a stencil that one invocation takes together. More share more loads, and need more registers. */
  readonly rows: number;
  /** The most tiles of a grid for one invocation. */
  readonly tiles: number;
  /** The most vectors or tiles where each lies in other parts of memory, as in a transpose. A power of two. */
  readonly spread: number;
  /** The vectors that one invocation of a reduction or scan folds into one number. A power of two. */
  readonly fold: number;
}

export const TILINGS = {
  // A CPU pays for each invocation and wants to stream through memory.
  software: {
    emulated: true,
    workgroupSize: 32,
    interleaved: false,
    invocations: 512,
    vectors: 1024,
    rows: 2,
    tiles: 256,
    spread: 32,
    fold: 1024,
  },
  // A GPU wants coalesced access, and enough invocations to hide the latency of memory.
  hardware: {
    emulated: false,
    workgroupSize: 128,
    interleaved: true,
    invocations: 2 ** 17,
    vectors: 4,
    rows: 4,
    tiles: 1,
    spread: 1,
    fold: 8,
  },
} as const satisfies Record<string, Tiling>;
