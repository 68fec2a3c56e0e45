import type { Texture } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import bins from './bins.glsl?raw'
import histogramRows from './histogramRows.frag?raw'
import histogramSum from './histogramSum.frag?raw'

// As in bins.glsl.
const SAMPLES_A_SIDE = 64
const BIN_TEXELS = 32

/** A weighted histogram of log values, built on the GPU at a cost that does not depend on the frame's size. */
export class Histogram {
  private readonly samples = new Target('HistogramSamples', {
    channels: 4,
    precision: 'byte',
    nearest: true,
  }).sized(SAMPLES_A_SIDE, SAMPLES_A_SIDE)
  private readonly rows = new Target('HistogramRows', { channels: 4, nearest: true }).sized(
    BIN_TEXELS,
    SAMPLES_A_SIDE,
  )
  private readonly sum = new Target('Histogram', { channels: 4, nearest: true }).sized(BIN_TEXELS, 1)
  private readonly binRows = new Program('HistogramRows', bins + histogramRows, { source: sampler() })
  private readonly sumRows = new Program('HistogramSum', bins + histogramSum, { source: sampler() })

  get sampleTexture(): Texture {
    return this.samples.texture
  }

  get texture(): Texture {
    return this.sum.texture
  }

  /** `sampling` writes one `histogramSample()` a texel. */
  render(gpu: Gpu, sampling: Program): Texture {
    this.binRows.uniforms.source.value = gpu.draw(sampling, this.samples).texture
    this.sumRows.uniforms.source.value = gpu.draw(this.binRows, this.rows).texture
    return gpu.draw(this.sumRows, this.sum).texture
  }
}
