import type { Texture } from 'three'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import adaptation from '../frame/chunks/adaptation.glsl?raw'
import type { Frame } from '../frame/Frame.js'
import table from '../frame/chunks/table.glsl?raw'
import debug from './debug.frag?raw'
import { binned, metered } from '../frame/chunks/chunks.js'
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
  private estimate = ''
  private readonly inputs = {
    mask: sampler(),
    cutoff: uniform(0),
    exact: sampler(),
    approximate: sampler(),
    samples: sampler(),
    hasMask: uniform(false),
    hasExact: uniform(false),
    hasApproximate: uniform(false),
    isFeathered: uniform(false),
  }

  /** `samples` are the histograms', `showsCheap` says whether unmarked pixels take the cheap estimate, and `estimate` is the display's. */
  render(
    { gpu, layout, mask, exact, approximation }: Frame,
    view: DebugView,
    samples: Texture,
    showsCheap: boolean,
    estimate: string = adaptation,
  ): Texture | null {
    if (view === 'none') return null
    const uniforms = this.inputs
    if (this.program === null || estimate !== this.estimate)
      this.program = new Program('Debug', metered + binned + table + estimate + debug, uniforms)
    this.estimate = estimate
    uniforms.mask.value = mask?.texture ?? null
    uniforms.cutoff.value = mask?.cutoff ?? 0
    uniforms.exact.value = exact
    uniforms.approximate.value = showsCheap ? (approximation?.cells ?? null) : null
    uniforms.samples.value = samples
    uniforms.hasMask.value = mask !== null
    uniforms.hasExact.value = exact !== null
    uniforms.hasApproximate.value = uniforms.approximate.value !== null
    uniforms.isFeathered.value = Boolean(mask?.weight)
    this.program.define('VIEW', `${view}View`)
    return gpu.draw(this.program, this.target.overFrame(layout)).texture
  }
}
