import type { Texture } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import coarsen from './coarsen.frag?raw'
import type { Mask } from './Selection.js'
import { Spread } from './Spread.js'

/** In operator pixels. Early-Z works in tiles, so a finer apron would cost more and save nothing. */
const FINEST_CELL = 4

/** A mask widened by the reach of the filters that run under it. */
export class Apron {
  private readonly coarsen = new Program('Coarsen', coarsen, { source: sampler(), cutoff: uniform(0) })
  private readonly coarse = new Target('CoarseMask', { precision: 'byte', nearest: true })
  private readonly spread = new Spread(false)

  /** `reach` is in drawing-buffer pixels. Marked cells are above 0. */
  render(gpu: Gpu, mask: Mask, reach: number): Texture {
    const { layout } = gpu
    const cell = Math.max(mask.cell, FINEST_CELL)
    this.coarsen.define('CELLS', layout.cellPixels(cell) / layout.cellPixels(mask.cell))
    this.coarsen.uniforms.source.value = mask.texture
    this.coarsen.uniforms.cutoff.value = mask.cutoff
    return this.spread.render(
      gpu,
      gpu.draw(this.coarsen, this.coarse.overGrid(layout, cell)).texture,
      cell,
      reach,
    )
  }
}
