import { GreaterDepth } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import type { Frame } from '../pipeline/Frame.js'
import { Apron } from './Apron.js'
import mark from './mark.frag?raw'
import type { Mask } from './Selection.js'
import { SharedDepth } from './SharedDepth.js'

// Clip-space depths inside both the -1 to 1 and the reversed 0 to 1 range.
const NEAR = 0.25
const FAR = 0.75

/** Confines full-resolution passes to the marked pixels with early-Z (thesis 4.7.3). Without a mask it confines nothing. */
export class Region {
  /** The exact adaptation luminance, or 0 where a pixel was not marked. */
  readonly target = new Target('Adaptation', { nearest: true })

  private readonly depth = new SharedDepth()
  private readonly apron = new Apron()
  private readonly mark = new Program('Mark', mark, { mask: sampler(), cutoff: uniform(0) })
  private mask: Mask | null = null
  /** The reach that the depth buffer holds now, or -1. */
  private markedReach = -1

  constructor() {
    this.mark.colorWrite = false
    this.mark.depthWrite = true
    this.mark.depthTest = true
    this.mark.depthFunc = GreaterDepth
  }

  begin(frame: Frame, mask: Mask | null): this {
    this.mask = mask
    this.markedReach = -1
    this.target.overFrame(frame.layout)
    if (mask !== null) this.depth.choose(frame)
    return this
  }

  /**
   * Draws on the marked pixels and on those within `reach` drawing-buffer pixels of one.
   * A pass that later passes filter needs their whole reach, or they would read pixels that it skipped.
   */
  draw(gpu: Gpu, program: Program, target: Target = this.target, reach: number = 0): void {
    const { mask } = this
    if (mask !== null && reach !== this.markedReach) this.writeMask(gpu, mask, reach)
    this.depth.bind(gpu, target, mask !== null)
    if (mask !== null && target === this.target) gpu.clear(target)
    program.depthTest = mask !== null
    gpu.shared.depth.value = gpu.reversedDepth ? FAR : NEAR
    gpu.draw(program, target)
  }

  /** Thesis algorithm 4. */
  private writeMask(gpu: Gpu, mask: Mask, reach: number): void {
    const { uniforms } = this.mark
    uniforms.mask.value = reach > 0 ? this.apron.render(gpu, mask, reach) : mask.texture
    uniforms.cutoff.value = reach > 0 ? 0 : mask.cutoff
    this.depth.bind(gpu, this.target, true)
    gpu.clearDepth('near')
    gpu.shared.depth.value = gpu.reversedDepth ? NEAR : FAR
    gpu.draw(this.mark, this.target)
    this.markedReach = reach
  }
}
