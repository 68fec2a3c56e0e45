import { estimating, metered, STATE_BLOWN } from '../../frame/chunks.js'
import type { Frame } from '../../frame/Frame.js'
import halveSmoothly from '../../frame/halveSmoothly.frag?raw'
import type { Approximation, Region } from '../../frame/Operator.js'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import cells from './cells.frag?raw'
import edges from './edges.frag?raw'
import guide from './guide.glsl?raw'
import regions from './regions.frag?raw'
import type { AshikhminSettings } from './settings.js'

/** The cells of each level, in operator pixels. */
const CELLS = [4, 8, 16, 32, 64]
/** The default ten iterations give three levels, which reach 1 + 2 + 4 of the finest cells. */
const CELLS_AN_ITERATION = 0.7
/** At the default threshold, a neighbour pulls hardest from a stop or so away, and not at all from 2.5. */
const UNLIKE_A_THRESHOLD = 1.4

/** Ashikhmin's search on a pyramid of means and variances, where a neighbourhood reaches a whole region for a few taps. */
export class RegionSearch {
  private readonly levels = CELLS.map((cell) => new Target(`AshikhminCells${cell}`, { channels: 2 }))
  private readonly estimates = new Target('AshikhminRegions', { channels: 2 })
  private readonly gate = { gateMap: sampler(), gateTexel: uniform(-1) }
  private readonly curveTable = sampler()
  private readonly approximation: Approximation = {
    adaptation: this.estimates.texture,
    guide: {
      texture: this.levels[1].texture,
      cell: CELLS[1],
      // The mask then closes about nine tenths of the gap to local mode.
      sensitivity: 0.75,
      reader: metered + guide,
      uniforms: { ...this.gate, curveTable: this.curveTable, cells: uniform(this.levels[0].texture) },
    },
  }
  private readonly gather = new Program('AshikhminCells', metered + cells, this.gate)
  private readonly halve = new Program('AshikhminHalve', halveSmoothly, { ...this.gate, source: sampler() })
  private readonly fold = new Program('AshikhminRegions', regions, {
    ...this.gate,
    ...Object.fromEntries(this.levels.map(({ texture }, i) => [`level${i}`, uniform(texture)])),
    reach: uniform(0),
    calmVariance: uniform(0),
  })
  private readonly edges = new Program('AshikhminEdges', estimating + metered + edges, {
    estimates: uniform(this.estimates.texture),
    unlike: uniform(0),
  })

  /** The search for each cell. If it `rests`, the GPU skips it while nothing is blown. */
  approximate(frame: Frame, settings: AshikhminSettings, rests: boolean): Approximation {
    const { gpu, layout } = frame
    const { levels, halve, fold } = this
    const reach = Math.log2(1 + CELLS_AN_ITERATION * settings.iterations)
    const count = Math.max(Math.ceil(reach), 2)
    this.gate.gateMap.value = frame.meter
    this.gate.gateTexel.value = rests ? STATE_BLOWN : -1
    this.curveTable.value = frame.curve
    fold.define('LEVELS', count)
    fold.uniforms.reach.value = reach
    fold.uniforms.calmVariance.value = Math.log2(1 + settings.contrastThreshold) ** 2
    this.edges.uniforms.unlike.value = UNLIKE_A_THRESHOLD * settings.contrastThreshold

    gpu.draw(this.gather, levels[0].overGrid(layout, CELLS[0]))
    for (let i = 1; i < count; i++) {
      halve.uniforms.source.value = levels[i - 1].texture
      gpu.draw(halve, levels[i].overGrid(layout, CELLS[i]))
    }
    gpu.draw(fold, this.estimates.overGrid(layout, CELLS[0]))
    return this.approximation
  }

  /** The search for each pixel. */
  estimate(region: Region): void {
    region.draw(this.edges)
  }
}
