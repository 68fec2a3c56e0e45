import type { Texture } from 'three'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import { Extrema } from '../frame/extrema/Extrema.js'
import { Histogram } from '../frame/histogram/Histogram.js'
import sampleImportance from './sampleImportance.frag'
import threshold from './threshold.frag'
import type { MaskSettings } from './settings.js'

/** Artusi et al. 2013, section 3.1. */
const DEFAULT_PERCENTILE = 85
const DEFAULT_SHARE_OF_MAXIMUM = 0.1

/** Finds a percentile or relative threshold on the GPU, and leaves it there as one packed float. */
export class AdaptiveThreshold {
  private readonly histogram = new Histogram(1)
  private readonly extrema = new Extrema('values')
  private readonly sampling = new Program('SampleImportance', sampleImportance, {
    importance: sampler(),
  })
  private readonly program = new Program('Threshold', threshold, {
    measurement: sampler(),
    share: uniform(0),
  })
  private readonly target = new Target('Threshold', { channels: 4, precision: 'byte', nearest: true })

  render(gpu: Device, importance: Target, settings: MaskSettings): Texture {
    const { measurement, share } = this.program.uniforms
    const percentile = settings.thresholdType === 'percentile'
    if (percentile) {
      this.sampling.uniforms.importance.value = importance.texture
      gpu.draw(this.sampling, this.histogram.samples)
      measurement.value = this.histogram.render(gpu)
      share.value = (settings.threshold ?? DEFAULT_PERCENTILE) / 100
    } else {
      measurement.value = this.extrema.render(gpu, importance.texture, importance.width, importance.height)
      share.value = settings.threshold ?? DEFAULT_SHARE_OF_MAXIMUM
    }
    this.program.define('PERCENTILE', percentile)
    return gpu.draw(this.program, this.target).texture
  }
}
