import { Program, sampler, uniform } from '../../gpu/Program.js'
import { TargetPair } from '../../gpu/Target.js'
import { pairOffset, resamplingVariance } from '../../maths/kernels.js'
import type { Frame } from '../../frame/Frame.js'
import type { Approximation } from '../../frame/results.js'
import blurHalf from './blurHalf.frag'

// blurHalf.frag's diagonal taps sit 1.2 texels out, where they have 1.6 texels² of variance.
// At a share of 5/8 they nearly give (1, 4, 6, 4, 1) / 16.
const DIAGONAL_VARIANCE = 1.6
const MOST_VARIANCE_A_PASS = 1.25

/** The thesis's widest Gaussian, at half resolution. It is the exact search's result wherever the picture is smooth. */
export class WideBlur {
  private readonly wide = new TargetPair('AshikhminWide')
  private readonly approximation: Approximation = {
    cells: null,
    guide: { texture: null, sensitivity: 1 },
  }
  private readonly blurHalf = new Program('AshikhminWide', blurHalf, {
    source: sampler(),
    offset: uniform(pairOffset(DIAGONAL_VARIANCE)),
    share: uniform(0),
  })

  render({ gpu, layout, luminance }: Frame, iterations: number): Approximation {
    const { uniforms } = this.blurHalf
    // G_s has a variance of s / 2 pixels². This is what is left to add at half resolution, in texels².
    const variance = (iterations / 2 - resamplingVariance(2)) / 4
    const passes = iterations > 2 ? Math.ceil(variance / MOST_VARIANCE_A_PASS) : 0
    uniforms.share.value = variance / passes / DIAGONAL_VARIANCE

    let source = luminance.level(2)
    for (let pass = 0; pass < passes; pass++) {
      const target = (pass % 2 === 0 ? this.wide.write : this.wide.read).overGrid(layout, 2)
      uniforms.source.value = source
      source = gpu.draw(this.blurHalf, target).texture
    }
    this.approximation.cells = this.approximation.guide.texture = source
    return this.approximation
  }
}
