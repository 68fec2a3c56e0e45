import { Vector3 } from 'three'
import { metered } from '../../../frame/chunks/chunks.js'
import type { Frame } from '../../../frame/Frame.js'
import table from '../../../frame/chunks/table.glsl?raw'
import { Program, sampler, uniform, type Uniforms } from '../../../gpu/Program.js'
import { Target } from '../../../gpu/Target.js'
import { SQUEEZE } from '../squeeze/Squeeze.js'
import cells from './cells.frag?raw'
import detail from './detail.glsl?raw'
import reduce from './reduce.frag?raw'
import regions from './regions.frag?raw'

/** The cells of each level, and of the result, in operator pixels. */
const CELLS = [4, 32, 128, 512]
export const RESULT_CELL = 8
/** Those for tiles. The first wide one lines up with any multiple of 16 pixels, and reaches about 50. */
const TILE_CELLS = [4, 16, 64, 256]
/** Of the step to each wide level. What is less than the one before shows as a rim, and what is left as a wide glow. */
const BAND_WEIGHTS = [0.83, 0.7, 0.55]

/** Ashikhmin's rule, that contrast is detail until it grows large, for every pair of pixels: a pyramid of their arrows. */
export class RegionSearch {
  readonly levels = CELLS.map((cell) => new Target(`AshikhminCells${cell}`, { channels: cell > 4 ? 2 : 4 }))
  readonly result = new Target('AshikhminRegions', { channels: 2 })
  readonly gate = { gateTexel: uniform(-1) }
  private readonly gather: Program
  private readonly reduce = new Program('AshikhminReduce', reduce, {
    ...this.gate,
    source: sampler(),
    ratio: uniform(0),
  })
  private readonly weights = uniform(new Vector3())
  private readonly fold: Program

  /** `part` is the table's that has the arrows, and `uniforms` are the squeeze's. */
  constructor(part: number, uniforms: Uniforms) {
    this.gather = new Program('AshikhminCells', table + detail + cells, this.gate).define('PART', part)
    this.fold = new Program('AshikhminRegions', metered + SQUEEZE + table + detail + regions, {
      ...uniforms,
      ...this.gate,
      ...Object.fromEntries(this.levels.map(({ texture }, i) => [`level${i}`, uniform(texture)])),
      bandWeights: this.weights,
    }).define('PART', part)
  }

  render({ gpu, layout, tiled }: Frame, iterations: number): void {
    const { levels, reduce } = this
    // One iteration reaches no wide level, and the default ten reach two, or one in a tile.
    const tens = Math.log10(iterations)
    const reach = Math.min(2 * tens - (tiled ? Math.min(tens, 1) : 0), 3)
    const sides = tiled ? TILE_CELLS : CELLS
    const count = 1 + Math.max(Math.ceil(reach), 1)
    gpu.draw(this.gather, levels[0].overGrid(layout, CELLS[0]))
    for (let i = 1; i < count; i++) {
      reduce.uniforms.source.value = levels[i - 1].texture
      reduce.uniforms.ratio.value = sides[i] / sides[i - 1]
      gpu.draw(reduce, levels[i].overGrid(layout, sides[i]))
      this.weights.value.setComponent(i - 1, BAND_WEIGHTS[i - 1] * Math.min(reach + 1 - i, 1))
    }
    gpu.draw(this.fold.define('LEVELS', count), this.result.overGrid(layout, RESULT_CELL))
  }
}
