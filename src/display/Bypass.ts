import type { Texture } from 'three'
import type { Frame } from '../frame/Frame.js'
import { StageSlot } from '../frame/contracts/StageSlot.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import withoutKept from './withoutKept.frag'

/** Finds the pixels that keep their colour. Make one with `unlitObjects()`. */
export interface BypassSource {
  readonly name: string
  /**
   * Returns the kept colours, premultiplied by how much of each pixel they cover, or null if there are none.
   * @internal
   */
  findKept(slot: StageSlot, frame: Frame): Texture | null
}

/** Takes the pixels that keep their colour out of the frame that the other stages see. */
export class Bypass {
  /** Those of bypass.glsl. */
  readonly uniforms = { bypassMap: sampler(), bypassHasColor: uniform(false) }
  private readonly layer = new StageSlot()
  private readonly program = new Program('WithoutKept', withoutKept, this.uniforms)
  private readonly target = new Target('WithoutKept', { channels: 4 })

  /** Returns the frame's colour without those pixels. */
  render(frame: Frame, source: Texture | BypassSource): Texture {
    const { gpu, layout } = frame
    const isTexture = 'isTexture' in source
    const kept = isTexture ? source : source.findKept(this.layer, frame)
    this.uniforms.bypassMap.value = kept
    this.uniforms.bypassHasColor.value = !isTexture && kept !== null
    return gpu.draw(this.program, this.target.overFrame(layout)).texture
  }
}
