import { Vector3 } from 'three'
import { uniform } from '../gpu/Program.js'
import type { Frame } from '../frame/Frame.js'
import type { Metered, Veil } from '../frame/results.js'
import blueShift from './blueShift.glsl'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { EyeSettings } from './settings.js'

/** Colour drains toward the rods' blue, in which red is dark. */
export class BlueShift implements SubEffect<EyeSettings> {
  readonly option = 'blueShift'
  readonly drawsVeil = false
  readonly inComposite = {
    flag: 'BLUE',
    glsl: blueShift,
    uniforms: { blueShiftScales: uniform(new Vector3()) },
  }

  render(
    { settings }: Frame,
    { blueShift: { strength } }: EyeSettings,
    _metered: Metered,
    veil: Veil | null,
  ): Veil | null {
    this.inComposite.uniforms.blueShiftScales.value.set(
      settings.luminanceScale,
      strength,
      Number(settings.profile === 'paper'),
    )
    return veil
  }
}
