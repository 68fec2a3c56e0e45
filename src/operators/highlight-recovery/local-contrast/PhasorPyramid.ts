import { Vector3, type Texture } from 'three'
import type { Frame } from '../../../frame/Frame.js'
import type { Curve, Metered } from '../../../frame/results.js'
import type { Gate } from '../../../gpu/Device.js'
import type { Chunk, Uniforms } from '../../../gpu/glsl.js'
import { Program, sampler, uniform } from '../../../gpu/Program.js'
import { Target } from '../../../gpu/Target.js'
import gather from './cells.frag'
import fold from './fold.frag'
import reduce from './reduce.frag'

/** The cells of each level, and of the result, in operator pixels. */
const CELLS = [4, 32, 128, 512]
export const FINEST_CELL = CELLS[0]
export const RESULT_CELL = 8
/** Those for tiles. The first wide one lines up with any multiple of 16 pixels, and reaches about 50. */
const TILE_CELLS = [4, 16, 64, 256]
/** Of the step to each wide level. What is less than the one before shows as a rim, and what is left as a wide glow. */
const BAND_WEIGHTS = [0.83, 0.7, 0.55]

/** Averages the pixels' phasors over ever wider regions, and folds those into the cheap estimate of local contrast. */
export class PhasorPyramid {
  private readonly levels = CELLS.map((cell) => new Target(`Phasors${cell}`, { channels: cell > 4 ? 2 : 4 }))
  /** What cells.glsl reads. */
  readonly cells = this.levels[0]
  private readonly result = new Target('LocalContrast', { channels: 2 })
  private readonly withForeground = new Target('LocalContrastAndForeground', { channels: 4 })
  private readonly weights = uniform(new Vector3())
  private readonly inputs = { source: sampler(), ratio: uniform(0) }
  private readonly gather = new Program('PhasorCells', gather, {})
  private readonly reduce = new Program('PhasorReduce', reduce, this.inputs)
  private readonly fold = new Program('PhasorFold', fold, {
    ...Object.fromEntries(this.levels.map(({ texture }, i) => [`level${i}`, uniform(texture)])),
    bandWeights: this.weights,
  })

  /** `part` is the table's that has the phasors. `compression` are the uniforms of phasors.glsl. */
  constructor(
    part: number,
    compression: Uniforms,
    private readonly cellGate: Gate | null,
    private readonly regionGate: Gate | null,
  ) {
    this.gather.define('PART', part)
    this.fold.define('PART', part).use(compression)
  }

  /** `foreground` is what `Foreground` has found. */
  render(
    { gpu, layout, tiled }: Frame,
    iterations: number,
    metered: Metered,
    curve: Curve,
    foreground: Chunk | null,
  ): Texture {
    const { levels, inputs } = this
    // One iteration reaches no wide level, and the default ten reach two, or one in a tile.
    const tens = Math.log10(iterations)
    const reach = Math.min(2 * tens - (tiled ? Math.min(tens, 1) : 0), 3)
    const sides = tiled ? TILE_CELLS : CELLS
    const count = 1 + Math.max(Math.ceil(reach), 1)
    gpu.drawGated(this.gather.use(curve), levels[0].overGrid(layout, CELLS[0]), this.cellGate)
    for (let i = 1; i < count; i++) {
      inputs.source.value = levels[i - 1].texture
      inputs.ratio.value = sides[i] / sides[i - 1]
      gpu.drawGated(this.reduce, levels[i].overGrid(layout, sides[i]), this.regionGate)
      this.weights.value.setComponent(i - 1, BAND_WEIGHTS[i - 1] * Math.min(reach + 1 - i, 1))
    }
    this.fold
      .after(foreground)
      .define('FOREGROUND', foreground !== null)
      .define('LEVELS', count)
      .use(metered)
    const result = foreground === null ? this.result : this.withForeground
    return gpu.drawGated(this.fold, result.overGrid(layout, RESULT_CELL), this.regionGate).texture
  }
}
