import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { choice, either, number } from '../../options/fields.js'
import type { Frame } from '../../frame/Frame.js'
import { createOperator, type Operator, type OperatorStage } from '../../frame/contracts/Operator.js'
import type { Approximation, Metered } from '../../frame/results.js'
import curve from './curve.glsl'
import { EVERY_PIXEL, REDUCED, SCALES, ScaleStack } from './ScaleStack.js'
import selectScale from './selectScale.frag'
import { plainVariants } from '../plainVariants.js'

/** The options of `reinhard()`, which are also live properties of its result. */
export interface ReinhardSettings {
  /** Where the average lands on the curve, 0.01 to 1. Default 0.18. `'auto'` follows the scene's absolute luminance. */
  key: number | 'auto'
  /** φ of the halo test, 0 to 16. Higher lets neighbourhoods grow further. Default 8. */
  sharpening: number
  /** ε of the halo test, 0 to 1. Default 0.05. */
  threshold: number
}

class ReinhardStage implements OperatorStage<ReinhardSettings> {
  readonly curve = { glsl: curve, uniforms: { reinhardKey: uniform(0) } }
  readonly detailGain = 1.3

  private readonly everyPixel = new ScaleStack(EVERY_PIXEL)
  private readonly reduced = new ScaleStack(REDUCED)
  private readonly scales = Array.from({ length: SCALES }, sampler)
  private readonly inputs = {
    ...this.curve.uniforms,
    ...Object.fromEntries(this.scales.map((scale, i) => [`scale${i}`, scale])),
    sharpening: uniform(0),
    threshold: uniform(0),
  }
  private readonly coarse = this.createSelection(false)
  private readonly exact = this.createSelection(true)
  private readonly target = new Target('ReinhardCoarse')
  private readonly approximation: Approximation = {
    cells: this.target.texture,
    guide: { texture: this.target.texture, sensitivity: 1.8 },
  }

  configure(_frame: Frame, { key, sharpening, threshold }: ReinhardSettings): void {
    this.inputs.reinhardKey.value = key === 'auto' ? 0 : key
    this.inputs.sharpening.value = sharpening
    this.inputs.threshold.value = threshold
  }

  approximate(frame: Frame, _settings: ReinhardSettings, metered: Metered): Approximation {
    this.reduced.render(frame, this.scales)
    frame.gpu.draw(this.coarse.use(frame.estimating).use(metered), this.target.overGrid(frame.layout, 2))
    return this.approximation
  }

  estimate(frame: Frame, _settings: ReinhardSettings, metered: Metered): Program {
    const local = frame.settings.mode === 'local'
    if (local) this.everyPixel.render(frame, this.scales)
    return this.exact.define('FINE_FROM_PIXEL', !local).use(frame.estimating).use(metered)
  }

  private createSelection(isFinal: boolean): Program {
    const program = new Program('ReinhardSelect', selectScale, this.inputs)
    program.define('IS_FINAL', isFinal)
    program.define('FINE_FROM_PIXEL', false)
    return program
  }
}

const variantOf = /* @__PURE__ */ plainVariants(() => new ReinhardStage())

/** The local photographic operator, as in Tóth and Szirmay-Kalos, "Fast Filtering and Tone Mapping using Importance Sampling". */
export function reinhard(options: Partial<ReinhardSettings> = {}): Operator & ReinhardSettings {
  const fields = {
    key: either(number(0.18, 0.01, 1), choice('auto')),
    sharpening: number(8, 0, 16),
    threshold: number(0.05, 0, 1),
  }
  return createOperator('reinhard', { fields }, options, variantOf)
}
