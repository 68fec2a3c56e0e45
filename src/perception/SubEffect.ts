import type { Uniforms } from '../gl/Program.js'
import type { Frame } from '../pipeline/Frame.js'

/** A part of the simulated eye that acts on the picture: some passes of its own, and GLSL in the composite. */
export interface SubEffect {
  /** The option group that switches it. */
  readonly option: 'acuity' | 'glare' | 'blueShift'
  /** Its flag in composite.glsl, after `STM_`. */
  readonly name: string
  readonly source: string
  readonly uniforms: Uniforms
  /** Called every frame. Draws nothing while switched off. */
  render(frame: Frame): void
}
