import { Vector2, type Texture } from 'three'
import diagonalBlur from '../../gl/diagonalBlur.frag?raw'
import { pairOffset, resamplingVariance } from '../../gl/kernels.js'
import { Program, sampler, uniform } from '../../gl/Program.js'
import { Target, TargetPair } from '../../gl/Target.js'
import type { Region } from '../../masks/Region.js'
import type { Frame } from '../../pipeline/Frame.js'
import type { AshikhminSettings } from './ashikhmin.js'
import blurHalf from './blurHalf.frag?raw'
import fastSearch from './fastSearch.frag?raw'

/** Below this, the widest scale is too fine for half resolution. */
export const FEWEST_FAST_ITERATIONS = 6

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
  private readonly wide = new TargetPair('AshikhminWide', { channels: 2 })
  private readonly widest = new Target('AshikhminWidest')
  private readonly blurHalf = new Program('AshikhminWide', blurHalf, {
    source: sampler(),
    offset: uniform(new Vector2()),
    shares: uniform(new Vector2()),
  })
  private readonly blurQuarter = new Program('AshikhminWidest', diagonalBlur, {
    source: sampler(),
    offset: uniform(new Vector2()),
  })
  private readonly search = new Program('AshikhminFastSearch', fastSearch, {
    halfLuminance: sampler(),
    wide: sampler(),
    widest: sampler(),
    offset: uniform(new Vector2()),
    threshold: uniform(0),
  })

  /** Returns the widest neighbourhood's mean, which is the true result wherever the picture is smooth. */
  blur({ gpu, layout, luminance }: Frame, iterations: number): Texture {
    const { uniforms } = this.blurHalf
    const variance = varianceAtHalf(iterations)
    const passes = Math.ceil(variance / MOST_VARIANCE_A_PASS)
    const step = variance / passes
    // The middle scale comes from the last pass too, so it is no finer than that pass's input.
    const middle = Math.max(Math.round(iterations / 2), Math.ceil(iterations - 8 * step))
    this.search.define('MIDDLE', middle)
    uniforms.shares.value
      .set(step, varianceAtHalf(middle) - (variance - step))
      .divideScalar(DIAGONAL_VARIANCE)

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
    const { source, offset } = this.blurQuarter.uniforms
    // Doubling the scale adds iterations / 2 pixels², of which the step down to quarter resolution brings some.
    const remaining = Math.max(iterations / 2 - resamplingVariance(4) + resamplingVariance(2), 0) / 4
    const pixels = 2 * layout.pixelScale * (remaining < 2 ? 0.5 + remaining / 2 : Math.sqrt(remaining + 0.25))
    source.value = uniforms.wide.value
    offset.value.set(pixels / layout.gridWidth, pixels / layout.gridHeight)
    uniforms.widest.value = gpu.draw(this.blurQuarter, this.widest.overGrid(layout, 4)).texture

    const first = pairOffset(layout.pixelScale ** 2 / 2)
    uniforms.offset.value.set(first / layout.width, first / layout.height)
    uniforms.halfLuminance.value = luminance.level(2)
    uniforms.threshold.value = contrastThreshold
    this.search.define('ITERATIONS', iterations)
    region.draw(gpu, this.search)
  }
}
