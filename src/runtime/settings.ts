export type BackendChoice = 'auto' | 'gpu' | 'cpu';
export type MathMode = 'accurate' | 'fast';

export interface CurrentSettings {
  backend: BackendChoice;
  gpuThreshold: number | null;
  math: MathMode;
}

/** Changed only in a turn of the queue, so a flush sees one state from start to end. */
export const settings: CurrentSettings = { backend: 'auto', gpuThreshold: null, math: 'accurate' };
