import type { Texture } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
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

  /** `sampling` writes one `histogramSample()` a texel. The result has a row for each of its `layers`. */
  render(gpu: Gpu, sampling: Program, layers: number = 1): Texture {
    const height = layers * SAMPLES_A_SIDE
    this.binRows.uniforms.source.value = gpu.draw(
      sampling,
      this.samples.sized(SAMPLES_A_SIDE, height),
    ).texture
    this.sumRows.uniforms.source.value = gpu.draw(this.binRows, this.rows.sized(COLUMNS, height)).texture
    return gpu.draw(this.sumRows, this.sum.sized(COLUMNS, layers)).texture
  }
}
