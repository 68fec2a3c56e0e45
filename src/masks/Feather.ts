import { Vector2, type Texture } from 'three'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import feather from './feather.frag'

/** Grows a mask outward with a linear fade. */
export class Feather {
  private readonly program = new Program('Feather', feather, {
    source: sampler(),
    direction: uniform(new Vector2()),
    radius: uniform(0),
  })
  private readonly across = new Target('FeatherAcross', { precision: 'byte', nearest: true })
  private readonly result = new Target('Feather', { precision: 'byte' })

  /** `mask` is 0 where it is not marked, and `reach` is in drawing-buffer pixels. */
  render(gpu: Device, mask: Texture, cell: number, reach: number): Texture {
    const { program } = this
    const { uniforms } = program
    uniforms.radius.value = reach / gpu.layout.cellPixels(cell)
    uniforms.source.value = mask
    uniforms.direction.value.set(1, 0)
    uniforms.source.value = gpu.draw(program, this.across.overGrid(gpu.layout, cell)).texture
    uniforms.direction.value.set(0, 1)
    return gpu.draw(program, this.result.overGrid(gpu.layout, cell)).texture
  }
}
