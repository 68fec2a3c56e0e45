import type { Texture } from 'three'
import { Program, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import metered from '../metering/metered.glsl?raw'
import type { OperatorStage } from '../operators/Operator.js'
import curveTable from './curveTable.frag?raw'
import type { Frame } from './Frame.js'
import table from './table.glsl?raw'

/** As in table.glsl. */
const TABLE_STOPS = 45
/** Nearest sampling is then off by at most 0.2%, a quarter of an 8-bit level. */
const STEPS_A_STOP = 256

/** Evaluates the curve on a few thousand texels, so that each pixel pays one tap whatever the curve costs. */
export class CurveTable {
  private readonly target = new Target('Curve', { channels: 4, nearest: true }).sized(
    STEPS_A_STOP,
    TABLE_STOPS,
  )
  private readonly contrast = uniform(1)
  private readonly programs = new WeakMap<OperatorStage, Program>()

  render({ gpu, settings }: Frame, stage: OperatorStage): Texture {
    let program = this.programs.get(stage)
    if (program === undefined) {
      program = new Program('Curve', metered + table + stage.curve + curveTable, {
        ...stage.uniforms,
        contrast: this.contrast,
      })
      this.programs.set(stage, program)
    }
    this.contrast.value = settings.contrast
    return gpu.draw(program, this.target).texture
  }
}
