import type { Texture } from 'three'
import adaptation from '../frame/chunks/adaptation.glsl'
import type { Display } from '../frame/contracts/Operator.js'
import type { Frame } from '../frame/Frame.js'
import type { Curve, ExactEstimates, Histograms, Mask, Metered } from '../frame/results.js'
import type { Glsl } from '../gpu/glsl.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import debug from './debug.frag'
import { choice, type Field } from '../options/fields.js'

/** A step on the way to the picture, for the `debug` option. */
export type DebugView = 'none' | 'mask' | 'adaptation' | 'scale' | 'stops' | 'histogram' | 'weights'

export function debugField(): Field<DebugView> {
  return choice('none', 'mask', 'adaptation', 'scale', 'stops', 'histogram', 'weights')
}

/** Draws the picture that the `debug` option asks for, which the composite lays over the frame. */
export class DebugViews {
  private readonly target = new Target('Debug', { channels: 4, nearest: true })
  private program: Program | null = null
  private estimate: Glsl = ''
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

  /** `samples` are those of the histograms. */
  constructor(samples: Texture) {
    this.inputs.samples.value = samples
  }

  /** Takes the operator's results. `cells` are the cheap estimate, if unmarked pixels show it. */
  useEstimates(cells: Texture | null, mask: Mask | null, exact: ExactEstimates | null): void {
    const { inputs } = this
    inputs.mask.value = mask?.texture ?? null
    inputs.cutoff.value = mask?.cutoff ?? 0
    inputs.exact.value = exact
    inputs.approximate.value = cells
    inputs.hasMask.value = mask !== null
    inputs.hasExact.value = exact !== null
    inputs.hasApproximate.value = cells !== null
    inputs.isFeathered.value = Boolean(mask?.weight)
  }

  render(
    { gpu, layout }: Frame,
    view: DebugView,
    display: Display | undefined,
    histograms: Histograms,
    metered: Metered,
    curve: Curve,
  ): Texture | null {
    if (view === 'none') return null
    const estimate = display?.estimate ?? adaptation
    if (this.program === null || estimate !== this.estimate)
      this.program = new Program('Debug', [estimate, debug], this.inputs)
    this.estimate = estimate
    this.program.define('VIEW', `${view}View`).use(histograms).use(metered).use(curve)
    return gpu.draw(this.program, this.target.overFrame(layout)).texture
  }
}
