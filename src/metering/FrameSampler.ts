import { Program, sampler, uniform } from '../gl/Program.js'
import type { Frame } from '../pipeline/Frame.js'
import bins from './bins.glsl?raw'
import sampleFrame from './sampleFrame.frag?raw'
import subject from './subject.glsl?raw'

/** In the order of sampleFrame.frag's constants, where a texture comes last. */
const WEIGHTS = ['average', 'center', 'spot']

/** Samples the frame for the histogram, with the metering weights. */
export class FrameSampler {
  private readonly program = new Program('SampleFrame', bins + subject + sampleFrame, {
    cells: sampler(),
    weightMap: sampler(),
    sceneDepth: sampler(),
    backgroundDepth: uniform(-1),
    ignoreTransparent: uniform(true),
    spotRadius: uniform(0),
  })

  prepare({ gpu, settings, sceneDepth, warnings, cells }: Frame, findsSubject: boolean): Program {
    const { weights, spotRadius, ignoreTransparent, ignoreBackground } = settings.metering
    const { uniforms } = this.program
    if (ignoreBackground && sceneDepth === null) {
      warnings.once(
        "metering.ignoreBackground needs the scene's depth, and there is none. Set it before adding the pass; with three's EffectComposer, give its render target a depthTexture.",
      )
    }
    const named = typeof weights === 'string'
    this.program.define('WEIGHTS', named ? WEIGHTS.indexOf(weights) : WEIGHTS.length)
    this.program.define('SUBJECT', findsSubject)
    uniforms.cells.value = findsSubject ? cells.texture : null
    uniforms.weightMap.value = named ? null : weights
    uniforms.sceneDepth.value = ignoreBackground ? sceneDepth : null
    uniforms.backgroundDepth.value = uniforms.sceneDepth.value === null ? -1 : gpu.reversedDepth ? 0 : 1
    uniforms.ignoreTransparent.value = ignoreTransparent
    uniforms.spotRadius.value = spotRadius
    return this.program
  }
}
