import type { Texture } from 'three'
import type { Metered } from '../frame/results.js'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import remainder from './remainder.frag'

/** Tells a canvas that draws on demand when the picture has further to go. The GPU is asked without a stall. */
export class FrameDemand {
  private readonly program = new Program('Remainder', remainder, {
    trail: sampler(),
    hasTrail: uniform(false),
  })
  private readonly target = new Target('Remainder', { channels: 4, precision: 'byte' })
  private reading = false
  /** A frame came during the read, so its answer is out of date. */
  private overtaken = false

  constructor(
    private readonly gpu: Device,
    private readonly notify: () => void,
  ) {}

  /** `trail` is what is left of the glare's. */
  render(metered: Metered, trail: Texture | null): void {
    this.program.uniforms.trail.value = trail
    this.program.uniforms.hasTrail.value = trail !== null
    this.gpu.draw(this.program.use(metered), this.target)
    if (this.reading) this.overtaken = true
    else if (!this.gpu.compiling) void this.ask()
  }

  private async ask(): Promise<void> {
    const { gpu, target } = this
    let left: number
    this.reading = true
    do {
      this.overtaken = false
      // A read fails only with the context or the device, and then no frame would help.
      left = await gpu.read(target).then(
        ([value]) => value,
        () => NaN,
      )
    } while (left <= 1 && this.overtaken && gpu.holds(target))
    this.reading = false
    if (left > 1 && gpu.holds(target)) this.notify()
  }
}
