import { sampling } from '../frame/chunks/chunks.js'
import type { Frame } from '../frame/Frame.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import meterSample from './meterSample.glsl?raw'
import sampleFrame from './sampleFrame.frag?raw'
import type { MeteringSettings } from './settings.js'
import weighting from './weights.glsl?raw'

/** In the order of weights.glsl's constants, where a texture comes last. */
const WEIGHTS = ['average', 'center', 'spot']

/** Samples the frame for the histogram, with the metering weights. */
export class FrameSampler {
  private readonly inputs = {
    weightMap: sampler(),
    sceneDepth: sampler(),
    backgroundDepth: uniform(-1),
    ignoreTransparent: uniform(true),
    spotRadius: uniform(0),
  }
  readonly program = new Program('SampleFrame', sampling + meterSample + weighting + sampleFrame, this.inputs)

  prepare({ gpu, sceneDepth, warnings }: Frame, settings: MeteringSettings): Program {
    const { weights, spotRadius, ignoreTransparent, ignoreBackground } = settings
    const { inputs } = this
    if (ignoreBackground && sceneDepth === null && !gpu.compiling) {
      warnings.once(
        "metering.ignoreBackground needs the scene's depth, and there is none. Set it before adding the pass; with three's EffectComposer, give its render target a depthTexture.",
      )
    }
    const named = typeof weights === 'string'
    this.program.define('WEIGHTS', named ? WEIGHTS.indexOf(weights) : WEIGHTS.length)
    inputs.weightMap.value = named ? null : weights
    inputs.sceneDepth.value = ignoreBackground ? sceneDepth : null
    this.program.define('SKIPS_BACKGROUND', ignoreBackground)
    inputs.backgroundDepth.value = sceneDepth === null ? -1 : gpu.reversedDepth ? 0 : 1
    inputs.ignoreTransparent.value = ignoreTransparent
    inputs.spotRadius.value = spotRadius
    return this.program
  }
}
