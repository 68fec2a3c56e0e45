import type { IUniform, Texture } from 'three'
import type { Device } from '../gpu/Device.js'
import type { Program } from '../gpu/Program.js'
import { TargetPair } from '../gpu/Target.js'

/** Numbers that stay on the GPU from frame to frame, as a row of `packFloat()` texels. A new row reads as zeros. */
export class StateRow {
  private readonly targets: TargetPair

  /** `current` is the uniform through which shaders read the row. */
  constructor(
    name: string,
    slots: number,
    private readonly current: IUniform<Texture | null>,
  ) {
    this.targets = new TargetPair(name, { channels: 4, precision: 'byte', nearest: true })
    this.targets.read.sized(slots, 1)
    this.targets.write.sized(slots, 1)
  }

  /** Draws the next values with a program that reads the last ones and calls `storeSlot()`. */
  advance(gpu: Device, program: Program): void {
    const { targets, current } = this
    if (!gpu.holds(targets.read)) gpu.clear(targets.read)
    current.value = gpu.keep(targets.read).texture
    gpu.draw(program, targets.write)
    if (gpu.compiling) return
    targets.swap()
    current.value = targets.read.texture
  }
}
