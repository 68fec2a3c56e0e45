import { Vector2, LinearMipmapNearestFilter } from 'three'
import { Program, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { number } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import type { Frame } from '../../frame/Frame.js'
import {
  maskSource,
  type Detection,
  type Detector,
  type MaskSource,
} from '../../frame/contracts/MaskSource.js'
import centreSurround from './centreSurround.frag'
import features from './features.frag'
import { NormalisedSum } from './NormalisedSum.js'

/** The options of `saliencyMask()`. */
export interface SaliencyMaskOptions {
  /** Saliency runs from 0 to 1. Default 0.4. */
  threshold?: number
}

/** Texels along a map's longer side, whatever the frame's size. The features have twice as many. */
const MAP_SIDE = 64

class SaliencyDetector implements Detector<unknown> {
  private readonly tile = new Vector2()
  private readonly features = new Target('SaliencyFeatures', {
    channels: 4,
    generateMipmaps: true,
    minFilter: LinearMipmapNearestFilter,
  })
  private readonly featureMaps = new Target('SaliencyFeatureMaps', { channels: 4, nearest: true })
  private readonly summed = new Target('SaliencySummed', { channels: 4, nearest: true })
  private readonly conspicuity = new Target('SaliencyConspicuity', { channels: 4 })
  private readonly extract = new Program('SaliencyFeatures', features, {
    texel: uniform(new Vector2()),
  })
  private readonly contrast = new Program('SaliencyContrast', centreSurround, {
    features: uniform(this.features.texture),
  })
  private readonly sums = [0, 1, 2].map((step) => new NormalisedSum(step))

  render({ gpu, layout }: Frame, _source: unknown, { metered }: Detection, output: Target): void {
    const { tile, sums } = this
    const longer = Math.max(layout.viewWidth, layout.viewHeight)
    const { x, y } = tile
      .set(layout.viewWidth, layout.viewHeight)
      .multiplyScalar(MAP_SIDE)
      .divideScalar(longer)
      .ceil()
    this.extract.uniforms.texel.value.set(0.5 / x, 0.5 / y)
    const share = 1 / layout.viewCount
    // Every part of a picture competes with every other, so each view is done by itself.
    for (let view = 0; view < layout.viewCount; view++) {
      gpu.draw(this.extract.use(metered), this.features.sized(2 * x, 2 * y), view)
      gpu.draw(this.contrast, this.featureMaps.sized(2 * x, 6 * y))
      gpu.draw(sums[0].weighed(gpu, this.featureMaps, tile), this.summed.sized(2 * x, y))
      gpu.draw(sums[1].weighed(gpu, this.summed, tile), this.conspicuity.sized(x, y))
      gpu.drawPart(sums[2].weighed(gpu, this.conspicuity, tile), output, 'x', view * share, share)
    }
  }
}

const createDetector = (): Detector<unknown> => new SaliencyDetector()

/** Marks what draws the eye: Itti, Koch and Niebur, "A Model of Saliency-Based Visual Attention for Rapid Scene Analysis". */
export function saliencyMask(options: SaliencyMaskOptions = {}): MaskSource {
  return maskSource(
    'saliencyMask',
    checked('saliencyMask', { threshold: number(0.4, 0, 1) }, options),
    createDetector,
  )
}
