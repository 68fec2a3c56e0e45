import { Vector2 } from 'three'
import { uniform } from '../gl/Program.js'
import type { Frame } from '../pipeline/Frame.js'
import blueShift from './blueShift.glsl?raw'
import rods from './rods.glsl?raw'
import type { SubEffect } from './SubEffect.js'

/** Colour drains toward the rods' blue-grey. */
export class BlueShift implements SubEffect {
  readonly option = 'blueShift'
  readonly name = 'BLUE_SHIFT'
  readonly source = rods + blueShift
  readonly uniforms = { blueShiftScales: uniform(new Vector2()) }

  render({ settings }: Frame): void {
    this.uniforms.blueShiftScales.value.set(settings.luminanceScale, settings.blueShift.strength)
  }
}
