import type { Texture } from 'three'
import type { Device } from '../gpu/Device.js'
import { Program, sampler } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import bins from './bins.glsl?raw'
import histogramRows from './histogramRows.frag?raw'
import histogramSum from './histogramSum.frag?raw'

// As in bins.glsl.
const SAMPLES_A_SIDE = 64
/** Those of the bins, and one of side values. */
const COLUMNS = 33

/** A weighted histogram of log values, built on the GPU at a cost that does not depend on the frame's size. */
export class Histogram {
  private readonly samples = new Target('HistogramSamples', { channels: 4, precision: 'byte', nearest: true })
  private readonly rows = new Target('HistogramRows', { channels: 4, nearest: true })
  private readonly sum = new Target('Histogram', { channels: 4, nearest: true })
  private readonly binRows = new Program('HistogramRows', bins + histogramRows, { source: sampler() })
  private readonly sumRows = new Program('HistogramSum', bins + histogramSum, { source: sampler() })

  get sampleTexture(): Texture {
    return this.samples.texture
  }

  get texture(): Texture {
    return this.sum.texture
  }

  /** Each program writes one `histogramSample()` a texel. The result has a row for each. */
  render(gpu: Device, samplers: readonly Program[]): Texture {
    const layers = samplers.length
    const height = layers * SAMPLES_A_SIDE
    this.samples.sized(SAMPLES_A_SIDE, height)
    for (let i = 0; i < layers; i++) gpu.drawPart(samplers[i], this.samples, 'y', i, layers)
    this.binRows.uniforms.source.value = this.samples.texture
    this.sumRows.uniforms.source.value = gpu.draw(this.binRows, this.rows.sized(COLUMNS, height)).texture
    return gpu.draw(this.sumRows, this.sum.sized(COLUMNS, layers)).texture
  }
}
