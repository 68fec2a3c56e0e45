import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { Frame } from '../frame/Frame.js'
import acuityPass from './acuity.frag?raw'
import acuity from './acuity.glsl?raw'
import type { SubEffect } from '../frame/SubEffect.js'
import { light } from '../frame/chunks.js'
import type { AcuitySettings } from './settings.js'

/** Fine detail fades where it is dark to the eye. */
export class Acuity implements SubEffect<AcuitySettings> {
  readonly option = 'acuity'
  readonly name = 'ACUITY'
  readonly source = acuity
  readonly uniforms = { acuityMap: sampler() }

  private readonly target = new Target('Acuity', { channels: 2 })
  private readonly program = new Program('Acuity', light + acuityPass, {
    halfLuminance: sampler(),
    quarterLuminance: sampler(),
    spread: uniform(0),
  })

  render({ gpu, layout, luminance, pixelsPerDegree }: Frame, { strength }: AcuitySettings): void {
    const { uniforms } = this.program
    uniforms.halfLuminance.value = luminance.level(2)
    uniforms.quarterLuminance.value = luminance.level(4)
    uniforms.spread.value = pixelsPerDegree * strength
    this.uniforms.acuityMap.value = gpu.draw(this.program, this.target.overGrid(layout, 2)).texture
  }
}
