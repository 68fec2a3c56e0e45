import type { Program } from '../../gpu/Program.js'
import type { Frame } from '../Frame.js'
import type { StageSlot } from './StageSlot.js'

/** Something to meter in place of the frame. */
export interface MeteringSource {
  readonly name: string
  /**
   * Returns null to have the frame metered.
   * @internal
   */
  probe(slot: StageSlot, frame: Frame): Probe | null
}

export interface Probe {
  /** The brightest luminance known to reach the view, in scene units. */
  readonly peak: number
  /** Writes one `meterSample()` a texel of the meter's layers. */
  readonly sampler: Program
}
