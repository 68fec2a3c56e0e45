import type { Texture } from 'three'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import coarsen from './coarsen.frag?raw'

/** A mask in larger cells, each above 0 if any part of it was marked: see coarsen.frag. */
export class CoarseMask {
  private readonly program = new Program('CoarseMask', coarsen, {
    source: sampler(),
    cutoff: uniform(0),
    side: uniform(0),
  })
  private readonly target = new Target('CoarseMask', { channels: 4, precision: 'byte', nearest: true })

  /** `from` and `to` are the cells' sides, in operator pixels. */
  render(gpu: Device, mask: Texture | null, cutoff: number, from: number, to: number): Target {
    const { program, target } = this
    program.uniforms.side.value = gpu.layout.cellPixels(to) / gpu.layout.cellPixels(from)
    program.uniforms.source.value = mask
    program.uniforms.cutoff.value = cutoff
    return gpu.draw(program, target.overGrid(gpu.layout, to))
  }
}
