import type { Texture } from 'three'
import { Program, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { OperatorStage } from '../frame/contracts/Operator.js'
import curveTable from './curveTable.frag?raw'
import type { Frame } from '../frame/Frame.js'
import table from '../frame/chunks/table.glsl?raw'
import { metered } from '../frame/chunks/chunks.js'
import type { DisplaySettings } from './settings.js'

/** As in table.glsl. */
const TABLE_STOPS = 45
/** Nearest sampling is then off by at most 0.2%, a quarter of an 8-bit level. */
const STEPS_A_STOP = 256

/** Evaluates the curve on a few thousand texels, so that each pixel pays one tap whatever the curve costs. */
export class CurveTable {
  private readonly target = new Target('Curve', { channels: 4, nearest: true })
  private readonly inputs = { contrast: uniform(1), headroom: uniform(1) }
  private readonly programs = new WeakMap<object, Program>()

  render<Settings>(frame: Frame, settings: DisplaySettings, stage: OperatorStage<Settings>): Texture {
    let program = this.programs.get(stage)
    if (program === undefined) {
      program = new Program('Curve', metered + table + stage.curve + curveTable, {
        ...stage.uniforms,
        ...this.inputs,
      })
      this.programs.set(stage, program)
    }
    this.inputs.contrast.value = settings.contrast
    this.inputs.headroom.value = settings.headroom
    const parts = stage.tableParts ?? 1
    program.define('TABLE_PARTS', parts).define('IS_CALIBRATED', frame.settings.profile === 'game')
    return frame.gpu.draw(program, this.target.sized(STEPS_A_STOP, TABLE_STOPS * parts)).texture
  }
}
