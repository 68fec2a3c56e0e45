import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { Frame } from '../frame/Frame.js'
import acuity from './acuity.frag'
import points from './points.glsl'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { Metered, Veil } from '../frame/results.js'
import type { EyeSettings } from './settings.js'

/** Fine detail fades where it is dark to the eye. */
export class Acuity implements SubEffect<EyeSettings> {
  readonly option = 'acuity'
  readonly drawsVeil = true
  readonly inComposite = { flag: 'ACUITY', glsl: points, uniforms: { acuityScale: uniform(1) } }

  private readonly inputs = { level: sampler(), wider: sampler(), previous: sampler(), spread: uniform(0) }
  /** All but the finest blur is worked out on the larger cells. */
  private readonly steps = [4, 2].map((cell) => ({
    cell,
    target: new Target(`Acuity${cell}`, { channels: 4 }),
    program: new Program('Acuity', acuity, this.inputs).define('CELL', cell),
  }))

  render(frame: Frame, { acuity: { strength } }: EyeSettings, _metered: Metered, veil: Veil | null): Veil {
    const { gpu, layout, colors, light } = frame
    const { level, wider, previous, spread } = this.inputs
    this.inComposite.uniforms.acuityScale.value = frame.settings.luminanceScale
    spread.value = frame.pixelsPerDegree * strength
    previous.value = veil
    wider.value = colors.level(8)
    for (const { cell, target, program } of this.steps) {
      level.value = colors.level(cell)
      wider.value = gpu.draw(program.use(light), target.overGrid(layout, cell)).texture
    }
    return wider.value
  }
}
