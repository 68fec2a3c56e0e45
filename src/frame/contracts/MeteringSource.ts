import type { Program } from '../../gpu/Program.js'
import type { Frame } from '../Frame.js'

/** Something to meter in place of the frame. */
export interface MeteringSource {
  readonly name: string
  /** @internal */
  readonly createProbe: () => Probe
}

export interface Probe<Source = MeteringSource> {
  /** The brightest luminance known to reach the view, in scene units, as of the last `render`. */
  readonly peak: number
  /** Returns a program that writes one `layerSample()` a texel, or null to have the frame metered. */
  render(frame: Frame, source: Source): Program | null
}
