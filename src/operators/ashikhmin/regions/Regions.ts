import { estimating, STATE_GAUGE, STATE_NOTHING } from '../../../frame/chunks.js'
import type { Frame } from '../../../frame/Frame.js'
import type { Approximation, Region } from '../../../frame/Operator.js'
import table from '../../../frame/table.glsl?raw'
import { Program, uniform } from '../../../gpu/Program.js'
import type { AshikhminSettings } from '../settings.js'
import detail from './detail.glsl?raw'
import edges from './edges.frag?raw'
import guide from './guide.glsl?raw'
import { RegionSearch, RESULT_CELL } from './RegionSearch.js'

/** At the default threshold, a neighbour pulls hardest from a stop or so away, and not at all from 2.5. */
const UNLIKE_A_THRESHOLD = 1.4

/** The game profile's estimates: for blown regions, refined where the mask says, and for dark ones. */
export class Regions {
  private readonly blown = new RegionSearch(1)
  readonly dark = new RegionSearch(2)
  private readonly approximation: Approximation = {
    adaptation: this.blown.result.texture,
    guide: {
      texture: this.blown.levels[0].texture,
      cell: RESULT_CELL,
      sensitivity: 1,
      reader: guide,
      uniforms: this.blown.gate,
    },
  }
  private readonly edges = new Program('AshikhminEdges', estimating + table + detail + edges, {
    estimates: uniform(this.blown.result.texture),
    unlike: uniform(0),
  })

  /** The search for each cell. Where nothing could show, the GPU skips it. */
  approximate(frame: Frame, { iterations }: AshikhminSettings): Approximation {
    const { detail, highlights, shadows } = frame.settings
    const mayRest = detail <= 1 && !frame.inspected
    this.blown.gate.gateTexel.value = !mayRest ? -1 : highlights > 0 ? STATE_GAUGE : STATE_NOTHING
    this.blown.render(frame, iterations)
    if (shadows > 0) this.dark.render(frame, iterations)
    return this.approximation
  }

  /** The search for each pixel. */
  estimate(frame: Frame, settings: AshikhminSettings, region: Region): void {
    if (frame.approximation === null) this.approximate(frame, settings)
    this.edges.uniforms.unlike.value = UNLIKE_A_THRESHOLD * settings.contrastThreshold
    region.draw(this.edges)
  }
}
