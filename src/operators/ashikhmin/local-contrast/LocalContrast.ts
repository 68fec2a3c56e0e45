import { estimating, metered } from '../../../frame/chunks/chunks.js'
import table from '../../../frame/chunks/table.glsl?raw'
import type { MarkedPixels } from '../../../frame/contracts/Operator.js'
import type { Frame } from '../../../frame/Frame.js'
import type { Approximation } from '../../../frame/results.js'
import { Program, uniform } from '../../../gpu/Program.js'
import { HIGHLIGHT_SLOTS, highlighted } from '../compression/chunks.js'
import type { HighlightCompression } from '../compression/HighlightCompression.js'
import type { AshikhminSettings } from '../settings.js'
import brightEdges from './brightEdges.glsl?raw'
import cells from './cells.glsl?raw'
import entries from './entries.glsl?raw'
import guide from './guide.glsl?raw'
import { PhasorPyramid, RESULT_CELL } from './PhasorPyramid.js'
import recoverEdge from './recoverEdge.glsl?raw'
import refine from './refine.frag?raw'

/** Michelson's contrast for one of `contrastThreshold`. By default a neighbour then pulls hardest from half a stop away, and not at all from one. */
const EDGE_CONTRAST_A_THRESHOLD = 0.7

/** Puts back the contrast that compression takes: in overexposed regions, refined where the mask says, and in dark ones. */
export class LocalContrast {
  readonly shadows: PhasorPyramid
  private readonly highlights: PhasorPyramid
  private readonly plain: Approximation
  /** The same, with a guide that also finds bright edges. */
  private readonly smoothing: Approximation
  private readonly edgeContrast = uniform(0)
  private readonly refine: Program

  constructor(compression: HighlightCompression) {
    const { highlightState } = compression.uniforms
    this.shadows = new PhasorPyramid(1, compression)
    const { result, levels, gates } = (this.highlights = new PhasorPyramid(0, compression))
    const shared = { highlightState, estimates: uniform(result.texture) }
    this.plain = {
      cells: result.texture,
      guide: {
        texture: levels[0].texture,
        cell: RESULT_CELL,
        sensitivity: 1,
        reader: highlighted + cells + guide,
        uniforms: {
          ...shared,
          gateMap: highlightState,
          gateTexel: gates.cells,
          cells: uniform(levels[0].texture),
        },
      },
    }
    this.smoothing = {
      ...this.plain,
      guide: { ...this.plain.guide, reader: this.plain.guide.reader + brightEdges },
    }
    this.refine = new Program(
      'RefineContrast',
      estimating + metered + highlighted + table + entries + recoverEdge + refine,
      {
        ...shared,
        edgeContrast: this.edgeContrast,
      },
    )
  }

  /** For each cell. */
  approximate(frame: Frame, { iterations }: AshikhminSettings): Approximation {
    const { gates } = this.highlights
    gates.regions.value = HIGHLIGHT_SLOTS.indexOf('contrastScale')
    // The mask reads the cells.
    gates.cells.value = frame.maskMayRest ? gates.regions.value : -1
    this.highlights.render(frame, iterations)
    if (frame.settings.shadows > 0) this.shadows.render(frame, iterations)
    return frame.smoothsEdges ? this.smoothing : this.plain
  }

  /** For each marked pixel. */
  estimate(frame: Frame, settings: AshikhminSettings, marked: MarkedPixels): void {
    frame.approximation ??= this.approximate(frame, settings)
    this.edgeContrast.value = EDGE_CONTRAST_A_THRESHOLD * settings.contrastThreshold
    marked.draw(this.refine.define('SMOOTHS_EDGES', frame.smoothsEdges))
  }
}
