import type { Texture } from 'three'
import type { Device } from '../../gpu/Device.js'
import { Program, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import histogramRows from './histogramRows.frag'
import histogramSum from './histogramSum.frag'

// As in bins.glsl.
const SAMPLES_A_SIDE = 64
/** Those of the bins, and one of side values. */
const COLUMNS = 33

/** Weighted histograms of log values, built on the GPU at a cost that does not depend on the frame's size. */
export class Histogram {
  /** The caller draws one `histogramSample()` a texel: a square for each layer, stacked. */
  readonly samples = new Target('HistogramSamples', { channels: 4, precision: 'byte', nearest: true })
  private readonly rows = new Target('HistogramRows', { channels: 4, nearest: true })
  private readonly sum = new Target('Histogram', { channels: 4, nearest: true })
  private readonly binRows = new Program('HistogramRows', histogramRows, {
    source: uniform(this.samples.texture),
  })
  private readonly sumRows = new Program('HistogramSum', histogramSum, {
    source: uniform(this.rows.texture),
  })

  constructor(layers: number) {
    this.samples.sized(SAMPLES_A_SIDE, layers * SAMPLES_A_SIDE)
    this.rows.sized(COLUMNS, layers * SAMPLES_A_SIDE)
    this.sum.sized(COLUMNS, layers)
  }

  /** A row for each layer. */
  get texture(): Texture {
    return this.sum.texture
  }

  /** Bins the samples. */
  render(gpu: Device): Texture {
    gpu.draw(this.binRows, this.rows)
    return gpu.draw(this.sumRows, this.sum).texture
  }
}
