import type { Target } from '../../gpu/Target.js'
import { madeBy } from '../../options/live.js'
import type { Frame } from '../Frame.js'
import type { Guide, Metered } from '../results.js'
import type { StageSlot } from './StageSlot.js'

/** A measure of where the costly estimate matters. Make one with a factory such as `sobelMask()`. */
export interface MaskSource {
  readonly name: string
  /** The importance above which a pixel is marked, unless `mask.threshold` says otherwise. */
  readonly threshold: number
  /** @internal */
  detect(slot: StageSlot, frame: Frame, detection: Detection, output: Target): void
  /**
   * Whether its own threshold marks only what the operator needs, so that it can rest with the operator.
   * @internal
   */
  readonly followsOperator?: boolean
}

/** What a detector is asked for, and what earlier stages have found. */
export interface Detection {
  metered: Metered
  /** The operator's, if it has a cheap estimate. */
  guide: Guide | null
  /** Side of a mask cell, in operator pixels. */
  cell: number
  /** Whether the game set a threshold in the source's own units, which must then mean what they say. */
  isLiteral: boolean
}

export interface Detector<Source> {
  /** Draws each cell's importance into `output`, which covers the grid. */
  render(frame: Frame, source: Source, detection: Detection, output: Target): void
}

// All sources share this, so that sources with equal options have equal members.
function detect<Options>(
  this: Options & { readonly createDetector: () => Detector<Options> },
  slot: StageSlot,
  frame: Frame,
  detection: Detection,
  output: Target,
): void {
  slot.get(this.createDetector).render(frame, this, detection, output)
}

/** Sources are immutable, so presets and effects can share them. */
export function maskSource<Options extends { threshold: number }>(
  name: string,
  options: Options,
  createDetector: () => Detector<Options>,
): MaskSource {
  return madeBy(name, { ...options }, { createDetector, detect })
}
