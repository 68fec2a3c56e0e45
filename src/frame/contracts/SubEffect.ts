import type { Texture } from 'three'
import type { Chunk } from '../../gpu/glsl.js'
import type { Frame } from '../Frame.js'
import type { Metered, Veil } from '../results.js'

/** A part of the simulated eye that acts on the picture: passes that add to the veil, or GLSL in the composite. */
export interface SubEffect<Settings> {
  /** The option group that switches it. */
  readonly option: 'acuity' | 'glare' | 'blueShift'
  /** Whether it has passes of its own. */
  readonly drawsVeil: boolean
  /** What it adds to the composite, which calls that under the flag `STM_<flag>`. */
  readonly inComposite?: Chunk & { readonly flag: string }
  /** Called in every frame while it is switched on, with the veil so far. Returns the veil with its own part in it. */
  render(frame: Frame, settings: Settings, metered: Metered, veil: Veil | null): Veil | null
  /** For one that changes by itself: a texel whose green is how much of that change is left to see, as exposed luminance. */
  measureRemainder?(frame: Frame): Texture | null
}
