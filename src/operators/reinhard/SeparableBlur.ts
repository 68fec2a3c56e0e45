import { Vector2, type Texture } from 'three'
import type { Tap } from '../../maths/gaussian.js'
import type { Device } from '../../gpu/Device.js'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import separable from './separable.frag'
import type { Target } from '../../gpu/Target.js'

/** Filters the red channel across, then down. */
export class SeparableBlur {
  private readonly program = new Program('SeparableBlur', separable, {
    source: sampler(),
    direction: uniform(new Vector2()),
    taps: uniform<number[]>([]),
  })

  /** The program always takes `count` taps, so that another filter needs no new one. */
  constructor(count: number) {
    this.program.define('TAPS', count)
    this.program.uniforms.taps.value = new Array<number>(2 * count).fill(0)
  }

  use(taps: readonly Tap[]): this {
    const values = this.program.uniforms.taps.value.fill(0)
    taps.forEach(({ offset, weight }, i) => values.splice(2 * i, 2, offset, weight))
    return this
  }

  /** `source`, `scratch` and `output` are of one size. */
  render(gpu: Device, source: Texture, scratch: Target, output: Target): Texture {
    const { uniforms } = this.program
    uniforms.source.value = source
    uniforms.direction.value.set(1, 0)
    uniforms.source.value = gpu.draw(this.program, scratch).texture
    uniforms.direction.value.set(0, 1)
    return gpu.draw(this.program, output).texture
  }
}
