import type { Texture } from 'three'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import bins from '../frame/histogram/bins.glsl?raw'
import type { Frame } from '../frame/Frame.js'
import table from '../frame/chunks/table.glsl?raw'
import debug from './debug.frag?raw'
import { metered } from '../frame/chunks/chunks.js'
import type { Histogram } from '../frame/histogram/Histogram.js'
import { choice, type Field } from '../options/fields.js'

export type DebugView = 'none' | 'mask' | 'adaptation' | 'scale' | 'stops' | 'histogram' | 'weights'

export function debugField(): Field<DebugView> {
  return choice('none', 'mask', 'adaptation', 'scale', 'stops', 'histogram', 'weights')
}

/** Draws the picture that the `debug` option asks for, which the composite lays over the frame. */
export class DebugViews {
  /** estimate.glsl's: estimators then write their scale. */
  readonly showScale = uniform(false)
  private readonly target = new Target('Debug', { channels: 4, nearest: true })
  private program: Program | null = null
  private detail: string | undefined
  private readonly inputs = {
    mask: sampler(),
    cutoff: uniform(0),
    exact: sampler(),
    approximate: sampler(),
    histogram: sampler(),
    samples: sampler(),
    has: uniform([false, false, false, false]),
  }

  /** `showsCheap` says whether unmarked pixels take the cheap estimate, and `detail` is the display's. */
  render(
    { gpu, layout, mask, exact, approximation }: Frame,
    view: DebugView,
    histogram: Histogram,
    showsCheap: boolean,
    detail: string | undefined,
  ): Texture | null {
    if (view === 'none') return null
    const uniforms = this.inputs
    if (this.program === null || detail !== this.detail)
      this.program = new Program('Debug', metered + bins + table + (detail ?? '') + debug, uniforms)
    this.detail = detail
    const has = uniforms.has.value
    uniforms.mask.value = mask?.texture ?? null
    uniforms.cutoff.value = mask?.cutoff ?? 0
    uniforms.exact.value = exact
    uniforms.approximate.value = showsCheap ? (approximation?.adaptation ?? null) : null
    uniforms.histogram.value = histogram.texture
    uniforms.samples.value = histogram.samples.texture
    has[0] = mask !== null
    has[1] = uniforms.exact.value !== null
    has[2] = uniforms.approximate.value !== null
    has[3] = Boolean(mask?.weight)
    this.program.define('VIEW', `${view}View`).define('IN_STOPS', detail !== undefined)
    return gpu.draw(this.program, this.target.overFrame(layout)).texture
  }
}
