// How positions are shared out among invocations. The unit is a vector of four neighbouring positions.

export interface Tiling {
  readonly workgroupSize: number;
  /** Whether neighbouring invocations take neighbouring vectors, rather than each a run of its own. */
  readonly interleaved: boolean;
  /** An invocation takes several vectors only once there are this many invocations. */
  readonly invocations: number;
  /** The most vectors for one invocation. A power of two. */
  readonly vectors: number;
  /** The most tiles of a grid for one invocation, and the same where each tile of a transpose reads other rows. */
  readonly tiles: number;
  readonly turned: number;
  /** The vectors that one invocation of a reduction or scan folds into one number. A power of two. */
  readonly fold: number;
}

export const TILINGS = {
  // A CPU pays for each invocation and wants to stream through memory.
  software: {
    workgroupSize: 16,
    interleaved: false,
    invocations: 256,
    vectors: 256,
    tiles: 256,
    turned: 16,
    fold: 256,
  },
  // A GPU wants coalesced access, and enough invocations to hide the latency of memory.
  hardware: { workgroupSize: 128, interleaved: true, invocations: 2 ** 17, vectors: 4, tiles: 1, turned: 1, fold: 8 },
} as const satisfies Record<string, Tiling>;
