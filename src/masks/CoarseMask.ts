import type { Texture } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import coarsen from './coarsen.frag?raw'

/** A mask in larger cells, each 1 if any part of it was marked. */
export class CoarseMask {
  private readonly program = new Program('CoarseMask', coarsen, { source: sampler(), cutoff: uniform(0) })
  private readonly target = new Target('CoarseMask', { precision: 'byte', nearest: true })

  /** `from` and `to` are the cells' sides, in operator pixels. */
  render(gpu: Gpu, mask: Texture | null, cutoff: number, from: number, to: number): Target {
    const { program, target } = this
    program.define('CELLS', gpu.layout.cellPixels(to) / gpu.layout.cellPixels(from))
    program.uniforms.source.value = mask
    program.uniforms.cutoff.value = cutoff
    return gpu.draw(program, target.overGrid(gpu.layout, to))
  }
}
