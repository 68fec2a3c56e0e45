import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { OperatorStage } from '../frame/contracts/Operator.js'
import curveTable from './curveTable.frag'
import type { Frame } from '../frame/Frame.js'
import type { Curve, Metered } from '../frame/results.js'
import type { DisplaySettings } from './settings.js'

/** As in tableShape.glsl. */
const TABLE_STOPS = 45
/** Nearest sampling is then off by at most 0.2%, a quarter of an 8-bit level. */
const STEPS_A_STOP = 256

/** Evaluates the curve on a few thousand texels, so that each pixel pays one tap whatever the curve costs. */
export class CurveTable {
  private readonly target = new Target('Curve', { channels: 4, nearest: true })
  private readonly program = new Program('Curve', curveTable, { contrast: uniform(1), headroom: uniform(1) })
  private readonly result: Curve = { curveTable: sampler() }

  render<Settings>(
    { gpu }: Frame,
    settings: DisplaySettings,
    stage: OperatorStage<Settings>,
    metered: Metered,
  ): Curve {
    const { program, result } = this
    const parts = stage.tableParts ?? 1
    program.uniforms.contrast.value = settings.contrast
    program.uniforms.headroom.value = settings.headroom
    program
      .after(stage.curve)
      .use(metered)
      .define('TABLE_PARTS', parts)
      .define('FILLS_TABLE', stage.fillsTable === true)
    result.curveTable.value = gpu.draw(program, this.target.sized(STEPS_A_STOP, TABLE_STOPS * parts)).texture
    return result
  }
}
