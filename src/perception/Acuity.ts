import { Program, sampler, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import type { Frame } from '../pipeline/Frame.js'
import acuityPass from './acuity.frag?raw'
import acuity from './acuity.glsl?raw'
import type { SubEffect } from './SubEffect.js'

/** Fine detail fades where it is dark to the eye. */
export class Acuity implements SubEffect {
  readonly option = 'acuity'
  readonly name = 'ACUITY'
  readonly source = acuity
  readonly uniforms = { acuityMap: sampler() }

  private readonly target = new Target('Acuity', { channels: 2 })
  private readonly program = new Program('Acuity', acuityPass, {
    halfLuminance: sampler(),
    quarterLuminance: sampler(),
    spread: uniform(0),
  })

  render({ gpu, layout, luminance, settings }: Frame): void {
    if (!settings.acuity.enabled) return
    const { uniforms } = this.program
    uniforms.halfLuminance.value = luminance.level(2)
    uniforms.quarterLuminance.value = luminance.level(4)
    uniforms.spread.value = settings.pixelsPerDegree * settings.acuity.strength
    this.uniforms.acuityMap.value = gpu.draw(this.program, this.target.overGrid(layout, 2)).texture
  }
}
