import type { Texture } from 'three'
import { Program, sampler, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import type { Mask } from '../masks/Selection.js'
import bins from '../metering/bins.glsl?raw'
import type { Meter } from '../metering/Meter.js'
import metered from '../metering/metered.glsl?raw'
import type { Composite } from '../pipeline/Composite.js'
import type { Frame } from '../pipeline/Frame.js'
import debug from './debug.frag?raw'

/** Draws the picture that the `debug` option asks for, which the composite lays over the frame. */
export class DebugViews {
  private readonly target = new Target('Debug', { channels: 4, nearest: true })
  private readonly program = new Program('Debug', metered + bins + debug, {
    mask: sampler(),
    cutoff: uniform(0),
    exact: sampler(),
    approximate: sampler(),
    histogram: sampler(),
    samples: sampler(),
    has: uniform([false, false, false, false]),
  })

  render(
    { gpu, layout, settings }: Frame,
    meter: Meter,
    mask: Mask | null,
    inputs: Composite['inputs'],
  ): Texture | null {
    if (settings.debug === 'none') return null
    const { uniforms } = this.program
    const has = uniforms.has.value
    uniforms.mask.value = mask?.texture ?? null
    uniforms.cutoff.value = mask?.cutoff ?? 0
    uniforms.exact.value = inputs.exactAdaptation.value
    uniforms.approximate.value = inputs.approximateAdaptation.value
    uniforms.histogram.value = meter.histogram.texture
    uniforms.samples.value = meter.histogram.sampleTexture
    has[0] = mask !== null
    has[1] = uniforms.exact.value !== null
    has[2] = uniforms.approximate.value !== null
    has[3] = inputs.featherWeight.value !== null
    this.program.define('VIEW', `${settings.debug}View`)
    return gpu.draw(this.program, this.target.overFrame(layout)).texture
  }
}
