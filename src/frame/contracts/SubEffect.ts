import type { Uniforms } from '../../gpu/Program.js'
import type { Frame } from '../Frame.js'
import type { Texture } from 'three'

/** A part of the simulated eye that acts on the picture: passes that add to `Frame.veil`, or GLSL in the composite. */
export interface SubEffect<Settings> {
  /** The option group that switches it. */
  readonly option: 'acuity' | 'glare' | 'blueShift'
  /** Its flag in composite.glsl, after `STM_`, if that needs one. */
  readonly flag?: string
  readonly source?: string
  readonly uniforms?: Uniforms
  /** Called in every frame while it is switched on, with the settings of the whole eye. */
  render(frame: Frame, settings: Settings): void
  /** For one that changes by itself: a texel whose green is how much of that change is left to see, as exposed luminance. */
  measureRemainder?(frame: Frame): Texture | null
}
