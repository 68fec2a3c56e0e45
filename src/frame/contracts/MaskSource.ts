import type { Target } from '../../gpu/Target.js'
import type { Frame } from '../Frame.js'

/** A measure of where the costly estimate matters. Make one with a factory such as `sobelMask()`. */
export interface MaskSource {
  readonly name: string
  /** The importance above which a pixel is marked, unless `mask.threshold` says otherwise. */
  readonly threshold: number
  /** @internal */
  readonly createDetector: () => Detector
}

/** What a detector is asked for. */
export interface Detection {
  /** Side of a mask cell, in operator pixels. */
  cell: number
}

export interface Detector<Source = MaskSource> {
  /** Draws each cell's importance into `output`, which covers the grid. */
  render(frame: Frame, source: Source, detection: Detection, output: Target): void
}

/** Sources are immutable, so presets and effects can share them. */
export function maskSource<Options extends { threshold: number }>(
  name: string,
  options: Options,
  createDetector: () => Detector<Options>,
): MaskSource {
  return Object.freeze({ ...options, name, createDetector: createDetector as unknown as () => Detector })
}
