import { Vector3 } from 'three'
import { uniform } from '../gpu/Program.js'
import type { Frame } from '../frame/Frame.js'
import blueShift from './blueShift.glsl?raw'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { EyeSettings } from './settings.js'

/** Colour drains toward the rods' blue, in which red is dark. */
export class BlueShift implements SubEffect<EyeSettings> {
  readonly option = 'blueShift'
  readonly flag = 'BLUE'
  readonly source = blueShift
  readonly uniforms = { blueShiftScales: uniform(new Vector3()) }

  render({ settings }: Frame, { blueShift: { strength } }: EyeSettings): void {
    this.uniforms.blueShiftScales.value.set(
      settings.luminanceScale,
      strength,
      Number(settings.profile === 'paper'),
    )
  }
}
