import { checkDepth } from '../../../frame/checkDepth.js'
import type { Frame } from '../../../frame/Frame.js'
import { Histogram } from '../../../frame/histogram/Histogram.js'
import { Rest } from '../../../frame/Rest.js'
import type { Curve, Metered } from '../../../frame/results.js'
import type { Gate } from '../../../gpu/Device.js'
import type { Chunk } from '../../../gpu/glsl.js'
import { Program, sampler, uniform } from '../../../gpu/Program.js'
import { Target, TargetPair } from '../../../gpu/Target.js'
import { UNSEEN } from '../../../options/blends.js'
import type { HighlightCompression } from '../compression/HighlightCompression.js'
import reduce from '../local-contrast/reduce.frag'
import allowance from './allowance.glsl'
import frontShares from './frontShares.frag'
import sampleDistances from './sampleDistances.frag'
import tones from './tones.frag'

/** In operator pixels. With smaller wide cells, a flat white face has a darker band inside its outline. */
const [CELL, WIDE_CELL] = [8, 64]
/** As many as the histogram has. */
const DISTANCES = 128
/** The time constant, as for the highlights' own statistics. */
const SECONDS = 0.3

/** Finds the light surfaces that stand in front of everything overexposed, for `spareForeground`. */
export class Foreground {
  private readonly histogram = new Histogram(1)
  private readonly shares = new TargetPair('FrontShares')
  private readonly cells = new Target('ForegroundTones', { channels: 4 })
  private readonly wide = new Target('ForegroundWide', { channels: 4 })
  private readonly depth = {
    sceneDepth: sampler(),
    isReversed: uniform(false),
    isLogarithmic: uniform(false),
  }
  private readonly frontShares = sampler()
  private readonly sample: Program
  private readonly ease = new Program('FrontShares', frontShares, {
    distances: uniform(this.histogram.texture),
    frontShares: this.frontShares,
    lasts: uniform(0),
  })
  private readonly gather = new Program('ForegroundTones', tones, { frontShares: this.frontShares }).use(
    this.depth,
  )
  private readonly reduce = new Program('ForegroundReduce', reduce, {
    source: uniform(this.cells.texture),
    ratio: uniform(WIDE_CELL / CELL),
  })
  private readonly strength = uniform(0)
  private readonly result: Chunk = {
    glsl: allowance,
    uniforms: { wideTones: uniform(this.wide.texture), spareForeground: this.strength },
  }
  private readonly rest = new Rest()

  constructor({ shadingFades, shadingEnds }: HighlightCompression['uniforms']) {
    this.sample = new Program('SampleDistances', sampleDistances, { shadingFades, shadingEnds }).use(
      this.depth,
    )
  }

  /** Returns a chunk that defines `vec2 foregroundAllowance()` over the grid, or null if nothing is to be spared. */
  render(frame: Frame, metered: Metered, curve: Curve, gate: Gate): Chunk | null {
    const { gpu, layout, settings, sceneDepth } = frame
    const { depth, histogram } = this
    if (settings.spareForeground === 0) return null
    checkDepth(frame, 'spareForeground')
    // In a tile, no pixel may depend on the frame as a whole.
    const strength = sceneDepth === null || frame.tiled ? 0 : settings.spareForeground
    this.strength.value = strength
    if (this.rest.skips(frame, strength <= UNSEEN)) return this.result

    depth.sceneDepth.value = sceneDepth
    depth.isReversed.value = gpu.reversedDepth
    depth.isLogarithmic.value = gpu.logarithmicDepth
    gpu.draw(this.sample.use(metered), histogram.samples)
    histogram.render(gpu)
    this.easeShares(frame)
    gpu.drawGated(this.gather.use(curve), this.cells.overGrid(layout, CELL), gate)
    gpu.drawGated(this.reduce, this.wide.overGrid(layout, WIDE_CELL), gate)
    return this.result
  }

  private easeShares({ gpu, cut, onDemand, deltaTime }: Frame): void {
    const { shares, ease, frontShares } = this
    const isNew = !gpu.holds(shares.read)
    if (isNew) gpu.clear(shares.read.sized(DISTANCES, 1))
    ease.uniforms.lasts.value = isNew || cut || onDemand ? 0 : Math.exp(-deltaTime / SECONDS)
    frontShares.value = gpu.keep(shares.read).texture
    frontShares.value = gpu.draw(ease, shares.write.sized(DISTANCES, 1)).texture
    if (!gpu.compiling) shares.swap()
  }
}
