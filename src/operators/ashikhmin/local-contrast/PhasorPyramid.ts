import { Vector3 } from 'three'
import { metered } from '../../../frame/chunks/chunks.js'
import table from '../../../frame/chunks/table.glsl?raw'
import type { Frame } from '../../../frame/Frame.js'
import { Program, sampler, uniform } from '../../../gpu/Program.js'
import { Target } from '../../../gpu/Target.js'
import { compressing } from '../compression/chunks.js'
import type { HighlightCompression } from '../compression/HighlightCompression.js'
import gather from './cells.frag?raw'
import cells from './cells.glsl?raw'
import entries from './entries.glsl?raw'
import fold from './fold.frag?raw'
import reduce from './reduce.frag?raw'

/** The cells of each level, and of the result, in operator pixels. */
const CELLS = [4, 32, 128, 512]
export const RESULT_CELL = 8
/** Those for tiles. The first wide one lines up with any multiple of 16 pixels, and reaches about 50. */
const TILE_CELLS = [4, 16, 64, 256]
/** Of the step to each wide level. What is less than the one before shows as a rim, and what is left as a wide glow. */
const BAND_WEIGHTS = [0.83, 0.7, 0.55]

/** Averages the pixels' phasors over ever wider regions, and folds those into the cheap estimate of local contrast. */
export class PhasorPyramid {
  readonly levels = CELLS.map((cell) => new Target(`Phasors${cell}`, { channels: cell > 4 ? 2 : 4 }))
  readonly result = new Target('LocalContrast', { channels: 2 })
  /** Slots of the highlight statistics, or -1. While one is 0, the GPU skips the finest level, or all the others. */
  readonly gates = { cells: uniform(-1), regions: uniform(-1) }
  private readonly weights = uniform(new Vector3())
  private readonly inputs = { source: sampler(), ratio: uniform(0) }
  private readonly gather: Program
  private readonly reduce: Program
  private readonly fold: Program

  /** `part` is the table's that has the phasors. */
  constructor(part: number, { uniforms }: HighlightCompression) {
    const gate = { gateMap: uniforms.highlightState, gateTexel: this.gates.regions }
    this.gather = new Program('PhasorCells', table + entries + gather, {
      ...gate,
      gateTexel: this.gates.cells,
    }).define('PART', part)
    this.reduce = new Program('PhasorReduce', reduce, { ...gate, ...this.inputs })
    this.fold = new Program('PhasorFold', metered + compressing + table + entries + cells + fold, {
      ...uniforms,
      ...gate,
      ...Object.fromEntries(this.levels.map(({ texture }, i) => [`level${i}`, uniform(texture)])),
      bandWeights: this.weights,
    }).define('PART', part)
  }

  render({ gpu, layout, tiled }: Frame, iterations: number): void {
    const { levels, inputs } = this
    // One iteration reaches no wide level, and the default ten reach two, or one in a tile.
    const tens = Math.log10(iterations)
    const reach = Math.min(2 * tens - (tiled ? Math.min(tens, 1) : 0), 3)
    const sides = tiled ? TILE_CELLS : CELLS
    const count = 1 + Math.max(Math.ceil(reach), 1)
    gpu.draw(this.gather, levels[0].overGrid(layout, CELLS[0]))
    for (let i = 1; i < count; i++) {
      inputs.source.value = levels[i - 1].texture
      inputs.ratio.value = sides[i] / sides[i - 1]
      gpu.draw(this.reduce, levels[i].overGrid(layout, sides[i]))
      this.weights.value.setComponent(i - 1, BAND_WEIGHTS[i - 1] * Math.min(reach + 1 - i, 1))
    }
    gpu.draw(this.fold.define('LEVELS', count), this.result.overGrid(layout, RESULT_CELL))
  }
}
