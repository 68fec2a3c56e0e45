import type { Texture } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import bins from '../metering/bins.glsl?raw'
import { Extrema } from '../metering/Extrema.js'
import { Histogram } from '../metering/Histogram.js'
import type { MaskSettings } from '../options/types.js'
import sampleImportance from './sampleImportance.frag?raw'
import threshold from './threshold.frag?raw'

/** Artusi et al. 2013, section 3.1. */
const DEFAULT_PERCENTILE = 85
const DEFAULT_SHARE_OF_MAXIMUM = 0.1

/** Finds a percentile or relative threshold on the GPU, and leaves it there as one packed float. */
export class AdaptiveThreshold {
  private readonly histogram = new Histogram()
  private readonly extrema = new Extrema('values')
  private readonly sampling = new Program('SampleImportance', bins + sampleImportance, {
    importance: sampler(),
  })
  private readonly program = new Program('Threshold', bins + threshold, {
    measurement: sampler(),
    share: uniform(0),
  })
  private readonly target = new Target('Threshold', { channels: 4, precision: 'byte', nearest: true })

  render(gpu: Gpu, importance: Target, settings: MaskSettings): Texture {
    const { measurement, share } = this.program.uniforms
    const percentile = settings.thresholdType === 'percentile'
    if (percentile) {
      this.sampling.uniforms.importance.value = importance.texture
      measurement.value = this.histogram.render(gpu, this.sampling)
      share.value = (settings.threshold ?? DEFAULT_PERCENTILE) / 100
    } else {
      measurement.value = this.extrema.render(gpu, importance.texture, importance.width, importance.height)
      share.value = settings.threshold ?? DEFAULT_SHARE_OF_MAXIMUM
    }
    this.program.define('PERCENTILE', percentile)
    return gpu.draw(this.program, this.target).texture
  }
}
