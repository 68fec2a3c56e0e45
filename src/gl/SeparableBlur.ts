import { Vector2, type Texture } from 'three'
import type { Tap } from '../maths/gaussian.js'
import type { Gpu } from './Gpu.js'
import { Program, sampler, uniform } from './Program.js'
import separable from './separable.frag?raw'
import type { Target } from './Target.js'

/** Filters the red channel across, then down. */
export class SeparableBlur {
  private readonly program = new Program('SeparableBlur', separable, {
    source: sampler(),
    stride: uniform(new Vector2()),
    taps: uniform<number[]>([]),
  })

  constructor(taps: readonly Tap[]) {
    this.program.define('TAPS', taps.length)
    this.program.uniforms.taps.value = taps.flatMap(({ offset, weight }) => [offset, weight])
  }

  /** `source`, `scratch` and `output` are of one size. */
  render(gpu: Gpu, source: Texture, scratch: Target, output: Target): Texture {
    const { uniforms } = this.program
    uniforms.source.value = source
    uniforms.stride.value.set(1 / output.width, 0)
    uniforms.source.value = gpu.draw(this.program, scratch).texture
    uniforms.stride.value.set(0, 1 / output.height)
    return gpu.draw(this.program, output).texture
  }
}
