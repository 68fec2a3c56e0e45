import type { Frame } from '../../../frame/Frame.js'
import { Rest } from '../../../frame/Rest.js'
import type { Approximation, Curve, Metered } from '../../../frame/results.js'
import type { Gate } from '../../../gpu/Device.js'
import { Program, sampler, uniform } from '../../../gpu/Program.js'
import { UNSEEN } from '../../../options/blends.js'
import type { HighlightCompression } from '../compression/HighlightCompression.js'
import { CONTRAST_TEXEL } from '../compression/highlightSlots.js'
import { Foreground } from '../foreground/Foreground.js'
import brightEdges from './brightEdges.glsl'
import guide from './guide.glsl'
import { FINEST_CELL, PhasorPyramid, RESULT_CELL } from './PhasorPyramid.js'
import refine from './refine.frag'

/** Michelson's contrast for one of `contrastThreshold`. By default a neighbour then pulls hardest from half a stop away, and not at all from one. */
const EDGE_CONTRAST_A_THRESHOLD = 0.7

/** Puts back the contrast that compression takes: in overexposed regions, refined where the mask says, and in dark ones. */
export class LocalContrast {
  private readonly highlights: PhasorPyramid
  private readonly shadows: PhasorPyramid
  private readonly foreground: Foreground
  private readonly shadowsRest = new Rest()
  /** While nothing is overexposed, the GPU skips the wide levels. It skips the cells too, unless the mask reads them. */
  private readonly regionGate: Gate = { texture: null, texel: CONTRAST_TEXEL }
  private readonly cellGate: Gate = { texture: null, texel: CONTRAST_TEXEL }
  private readonly plain: Approximation
  /** The same, with a guide that also finds bright edges. */
  private readonly smoothing: Approximation
  private readonly smoothsEdges = uniform(false)
  private readonly edgeContrast = uniform(0)
  private readonly estimates = sampler()
  private readonly refine: Program

  constructor({ uniforms }: HighlightCompression) {
    const { smoothsEdges, edgeContrast, estimates } = this
    this.foreground = new Foreground(uniforms)
    this.shadows = new PhasorPyramid(1, uniforms, null, null)
    this.highlights = new PhasorPyramid(0, uniforms, this.cellGate, this.regionGate)
    const { cells } = this.highlights
    const read = { estimates, cells: uniform(cells.texture) }
    this.plain = {
      cells: null,
      guide: {
        texture: cells.texture,
        cell: RESULT_CELL,
        sensitivity: 1,
        reader: { glsl: guide, uniforms: read },
        readsMeter: true,
        gate: this.cellGate,
      },
    }
    const reader = { glsl: brightEdges, uniforms: { ...read, smoothsEdges } }
    // Sobel's four taps then fall on a cell's own corners, and serve both tests.
    this.smoothing = {
      ...this.plain,
      guide: { ...this.plain.guide, cell: FINEST_CELL, reader, hasLeastImportance: true },
    }
    this.refine = new Program('RefineContrast', refine, { estimates, edgeContrast, smoothsEdges })
  }

  /** For each cell. */
  approximate(frame: Frame, iterations: number, metered: Metered, curve: Curve): Approximation {
    this.regionGate.texture = this.cellGate.texture = metered.meterState.value
    this.cellGate.texel = frame.maskMayRest ? CONTRAST_TEXEL : -1
    this.smoothsEdges.value = frame.smoothsEdges
    const foreground = this.foreground.render(frame, metered, curve, this.regionGate)
    const result = frame.canSmoothEdges ? this.smoothing : this.plain
    result.cells = this.estimates.value = this.highlights.render(
      frame,
      iterations,
      metered,
      curve,
      foreground,
    )
    const { shadows } = frame.settings
    const rests = this.shadowsRest.skips(frame, shadows > 0 && shadows <= UNSEEN)
    if (shadows > 0 && !rests)
      result.shadowCells = this.shadows.render(frame, iterations, metered, curve, null)
    return result
  }

  /** The program for each marked pixel. It reads what `approximate()` has drawn. */
  refinement(frame: Frame, contrastThreshold: number, metered: Metered, curve: Curve): Program {
    this.edgeContrast.value = EDGE_CONTRAST_A_THRESHOLD * contrastThreshold
    return this.refine
      .define('SMOOTHS_EDGES', frame.canSmoothEdges)
      .use(frame.estimating)
      .use(metered)
      .use(curve)
  }
}
