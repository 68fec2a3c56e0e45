import { Vector2 } from 'three'
import { Program, sampler, uniform } from '../../../gpu/Program.js'
import { TargetPair } from '../../../gpu/Target.js'
import type { Frame } from '../../../frame/Frame.js'
import type { AshikhminSettings } from '../settings.js'
import load from '../../../frame/pyramid/luminance.frag?raw'
import resolve from './resolve.frag?raw'
import search from './search.frag?raw'
import type { Region } from '../../../frame/contracts/Operator.js'
import { estimating, light } from '../../../frame/chunks/chunks.js'

/** The search as published: two Gaussians iterated side by side, two passes a scale (thesis 4.5). */
export class ExactSearch {
  private readonly inputs = {
    source: sampler(),
    stride: uniform(new Vector2()),
    side: uniform(0),
    threshold: uniform(0),
  }
  private readonly across = this.createPass(false)
  private readonly down = this.createPass(true)
  private readonly resolve = new Program('AshikhminResolve', estimating + resolve, {
    source: this.inputs.source,
    iterations: uniform(0),
  })
  private readonly load = new Program('AshikhminLoad', light + load, {})
  // Mirroring makes the five-tap kernel equal the clamped three-tap one applied twice.
  // Half floats would lose about 1% over twenty passes.
  private readonly buffers = new TargetPair('AshikhminSearch', {
    channels: 4,
    precision: 'float',
    mirrored: true,
  })

  render(frame: Frame, { iterations, contrastThreshold }: AshikhminSettings, region: Region): void {
    const { layout } = frame
    const { stride, side, threshold } = this.inputs
    const { pixelScale } = layout
    // Above a pixel ratio of 1, two spacings alternate so that no pixel lattice escapes the blur.
    const widestSpacing = pixelScale === 1 ? 1 : Math.ceil(pixelScale) + 1
    // A step reads two spacings out, so the margin that later steps need narrows as the search goes.
    const reachOfStep = 2 * widestSpacing
    threshold.value = contrastThreshold

    this.pass(frame, this.load, region, iterations * reachOfStep)
    for (let scale = 1; scale <= iterations; scale++) {
      const spacing = Math.max(widestSpacing - (scale % 2), 1)
      const later = (iterations - scale) * reachOfStep
      side.value = (pixelScale / spacing) ** 2 / 4
      stride.value.set(spacing, 0)
      this.pass(frame, this.across, region, later + reachOfStep)
      stride.value.set(0, spacing)
      this.pass(frame, this.down, region, later)
    }
    this.resolve.uniforms.iterations.value = iterations
    region.draw(this.resolve)
  }

  private pass({ layout }: Frame, program: Program, region: Region, reach: number): void {
    region.draw(program, this.buffers.write.overFrame(layout), reach)
    this.buffers.swap()
    this.inputs.source.value = this.buffers.read.texture
  }

  private createPass(tests: boolean): Program {
    return new Program('AshikhminSearch', search, this.inputs).define('TESTS', tests)
  }
}
