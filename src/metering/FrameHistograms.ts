import type { Texture } from 'three'
import { checkDepth } from '../frame/checkDepth.js'
import type { Probe } from '../frame/contracts/MeteringSource.js'
import type { Frame } from '../frame/Frame.js'
import { Histogram } from '../frame/histogram/Histogram.js'
import type { Histograms } from '../frame/results.js'
import type { Chunk } from '../gpu/glsl.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import sampleFrame from './sampleFrame.frag'
import type { MeteringSettings } from './settings.js'

// As in layers.glsl.
const METER_LAYERS = 3
const LAYERS = METER_LAYERS + 1
/** In the order of weights.glsl's constants, where a texture comes last. */
const WEIGHTS = ['average', 'center', 'spot']

/** The histograms of the meter and of the operator, which are sampled and binned together. */
export class FrameHistograms {
  private readonly result: Histograms = { histograms: sampler() }
  private readonly histogram = new Histogram(LAYERS)
  readonly samples = this.histogram.samples.texture
  private readonly inputs = {
    weighting: uniform(0),
    weightMap: sampler(),
    sceneDepth: sampler(),
    backgroundDepth: uniform(-1),
    ignoreTransparent: uniform(true),
    spotRadius: uniform(0),
    unmeteredMap: sampler(),
  }
  private readonly program = new Program('SampleFrame', sampleFrame, this.inputs)

  /**
   * Runs in every frame: on any slower beat, a flash that keeps that beat would be always seen or never.
   * A `probe` takes the frame's place in the meter's layers. `ownLight` is what `Frame.unmetered` has drawn.
   */
  render(
    frame: Frame,
    settings: MeteringSettings,
    probe: Probe | null,
    operatorSampler: Chunk | null,
    ownLight: Texture | null,
  ): Histograms {
    const { gpu } = frame
    const { histogram, program } = this
    const border = METER_LAYERS / LAYERS
    this.inputs.unmeteredMap.value = ownLight
    program.after(operatorSampler).define('FOR_OPERATOR', operatorSampler !== null)
    program.define('UNMETERED', frame.unmetered !== null)
    if (probe === null) {
      gpu.draw(this.weighed(frame, settings), histogram.samples)
    } else {
      gpu.drawPart(probe.sampler, histogram.samples, 'y', 0, border)
      program.define('SKIPS_BACKGROUND', false)
      if (operatorSampler !== null) gpu.drawPart(program, histogram.samples, 'y', border, 1 - border)
    }
    this.result.histograms.value = histogram.render(gpu)
    return this.result
  }

  /** For a frame in which nothing reads them. */
  skip(): Histograms {
    this.result.histograms.value = null
    return this.result
  }

  private weighed(frame: Frame, settings: MeteringSettings): Program {
    const { gpu, sceneDepth } = frame
    const { weights, spotRadius, ignoreTransparent, ignoreBackground } = settings
    const { inputs } = this
    if (ignoreBackground) checkDepth(frame, 'metering.ignoreBackground')
    const named = typeof weights === 'string'
    inputs.weighting.value = named ? WEIGHTS.indexOf(weights) : WEIGHTS.length
    inputs.weightMap.value = named ? null : weights
    inputs.sceneDepth.value = ignoreBackground ? sceneDepth : null
    inputs.backgroundDepth.value = sceneDepth === null ? -1 : gpu.reversedDepth ? 0 : 1
    inputs.ignoreTransparent.value = ignoreTransparent
    inputs.spotRadius.value = spotRadius
    return this.program.define('SKIPS_BACKGROUND', ignoreBackground)
  }
}
