import { sampler, type Program } from '../../gpu/Program.js'
import type { Frame } from '../Frame.js'
import { Histogram } from './Histogram.js'

// As in layers.glsl.
const METER_LAYERS = 3
const LAYERS = METER_LAYERS + 1

/** The histograms of the meter and of the operator. Each samples its own layers, and they are binned together to spare two passes. */
export class FrameHistograms {
  /** Those of layers.glsl and unmetered.glsl. */
  readonly uniforms = { histograms: sampler(), unmeteredMap: sampler() }
  private readonly histogram = new Histogram(LAYERS)
  readonly samples = this.histogram.samples.texture

  /** In every frame: on any slower beat, a flash that keeps that beat would be always seen or never. */
  render(frame: Frame, meterSampler: Program | null, operatorSampler: Program | null): void {
    const { histogram, uniforms } = this
    const border = METER_LAYERS / LAYERS
    uniforms.histograms.value = null
    if (meterSampler === null) return
    uniforms.unmeteredMap.value = frame.unmetered?.render(frame.gpu) ?? null
    this.sample(frame, meterSampler, 0, border)
    if (operatorSampler !== null) this.sample(frame, operatorSampler, border, 1 - border)
    uniforms.histograms.value = histogram.render(frame.gpu)
  }

  private sample({ gpu, unmetered }: Frame, sampler: Program, start: number, share: number): void {
    gpu.drawPart(sampler.define('UNMETERED', unmetered !== null), this.histogram.samples, 'y', start, share)
  }
}
