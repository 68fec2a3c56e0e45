import { Vector2, type Texture } from 'three'
import { pairOffset, resamplingVariance } from '../../maths/kernels.js'
import { Program, sampler, uniform } from '../../gl/Program.js'
import { TargetPair } from '../../gl/Target.js'
import type { Region } from '../../masks/Region.js'
import type { Frame } from '../../pipeline/Frame.js'
import type { AshikhminSettings } from './ashikhmin.js'
import blurHalf from './blurHalf.frag?raw'
import fastSearch from './fastSearch.frag?raw'

/** With fewer iterations the widest scale is too fine for half resolution, and with more, too far to interpolate to. */
export const searchesFast = (iterations: number): boolean => iterations >= 6 && iterations <= 16

// blurHalf.frag's diagonal taps sit 1.2 texels out, where they have 1.6 texels² of variance.
// At a share of 5/8 they nearly give (1, 4, 6, 4, 1) / 16.
const DIAGONAL_VARIANCE = 1.6
const MOST_VARIANCE_A_PASS = 1.25

/** G_s has a variance of s / 2 pixels². This is what is left to add at half resolution, in texels². */
function varianceAtHalf(scale: number): number {
  return (scale / 2 - resamplingVariance(2)) / 4
}

/** The selective search: wide scales come from reduced resolution, and one masked pass does the rest. */
export class FastSearch {
  private readonly wide = new TargetPair('AshikhminWide')
  private readonly blurHalf = new Program('AshikhminWide', blurHalf, {
    source: sampler(),
    offset: uniform(new Vector2()),
    share: uniform(0),
  })
  private readonly search = new Program('AshikhminFastSearch', fastSearch, {
    halfLuminance: sampler(),
    wide: sampler(),
    fineOffset: uniform(new Vector2()),
    wideOffset: uniform(new Vector2()),
    threshold: uniform(0),
  })

  /** Returns the widest neighbourhood's mean, which is the true result wherever the picture is smooth. */
  blur({ gpu, layout, luminance }: Frame, iterations: number): Texture {
    const { uniforms } = this.blurHalf
    const variance = varianceAtHalf(iterations)
    const passes = Math.ceil(variance / MOST_VARIANCE_A_PASS)
    uniforms.share.value = variance / passes / DIAGONAL_VARIANCE

    let source = luminance.level(2)
    for (let pass = 0; pass < passes; pass++) {
      const target = (pass % 2 === 0 ? this.wide.write : this.wide.read).overGrid(layout, 2)
      uniforms.source.value = source
      uniforms.offset.value
        .set(1 / target.width, 1 / target.height)
        .multiplyScalar(pairOffset(DIAGONAL_VARIANCE))
      source = gpu.draw(this.blurHalf, target).texture
    }
    return (this.search.uniforms.wide.value = source)
  }

  /** Call after `blur`. */
  render(
    { gpu, layout, luminance }: Frame,
    { iterations, contrastThreshold }: AshikhminSettings,
    region: Region,
  ): void {
    const { uniforms } = this.search
    const fine = pairOffset(layout.pixelScale ** 2 / 2)
    // Doubling the scale adds iterations / 2 pixels².
    const wide = layout.pixelScale * Math.sqrt(iterations / 2)
    uniforms.fineOffset.value.set(fine / layout.width, fine / layout.height)
    uniforms.wideOffset.value.set(wide / layout.gridWidth, wide / layout.gridHeight)
    uniforms.halfLuminance.value = luminance.level(2)
    uniforms.threshold.value = contrastThreshold
    this.search.define('ITERATIONS', iterations)
    region.draw(gpu, this.search)
  }
}
