import { estimating, metered, STATE_GAUGE_RESULT } from '../../../frame/chunks/chunks.js'
import type { Frame } from '../../../frame/Frame.js'
import type { Region } from '../../../frame/contracts/Operator.js'
import type { Approximation } from '../../../frame/results.js'
import table from '../../../frame/chunks/table.glsl?raw'
import { Program, uniform, type Uniforms } from '../../../gpu/Program.js'
import type { AshikhminSettings } from '../settings.js'
import detail from './detail.glsl?raw'
import edges from './edges.frag?raw'
import guide from './guide.glsl?raw'
import { RegionSearch, RESULT_CELL } from './RegionSearch.js'

/** At the default threshold, a neighbour pulls hardest from half a stop away, and not at all from one. */
const UNLIKE_A_THRESHOLD = 0.7

/** The game profile's estimates: for blown regions, refined where the mask says, and for dark ones. */
export class Regions {
  readonly dark: RegionSearch
  private readonly blown: RegionSearch
  private readonly approximation: Approximation
  private readonly unlike = uniform(0)
  private readonly edges: Program

  /** `uniforms` are the squeeze's. */
  constructor(uniforms: Uniforms) {
    this.dark = new RegionSearch(1, uniforms)
    const { result, levels, gate } = (this.blown = new RegionSearch(0, uniforms))
    this.approximation = {
      adaptation: result.texture,
      guide: {
        texture: levels[0].texture,
        cell: RESULT_CELL,
        sensitivity: 1,
        reader: metered + guide,
        uniforms: { ...gate, cells: uniform(levels[0].texture), estimates: uniform(result.texture) },
      },
    }
    this.edges = new Program('AshikhminEdges', estimating + metered + table + detail + edges, {
      estimates: uniform(result.texture),
      unlike: this.unlike,
    })
  }

  /** The search for each cell. Where nothing could show, the GPU skips it. */
  approximate(frame: Frame, { iterations }: AshikhminSettings): Approximation {
    this.blown.gate.gateTexel.value = frame.inspected ? -1 : STATE_GAUGE_RESULT
    this.blown.render(frame, iterations)
    if (frame.settings.shadows > 0) this.dark.render(frame, iterations)
    return this.approximation
  }

  /** The search for each pixel. */
  estimate(frame: Frame, settings: AshikhminSettings, region: Region): void {
    if (frame.approximation === null) this.approximate(frame, settings)
    this.unlike.value = UNLIKE_A_THRESHOLD * settings.contrastThreshold
    region.draw(this.edges)
  }
}
