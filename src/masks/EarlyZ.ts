import type { Frame } from '../frame/Frame.js'
import type { ExactEstimates, Mask } from '../frame/results.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import coarsen from './coarsen.frag'
import mark from './mark.frag'
import type { MaskSettings } from './settings.js'

/** In operator pixels. Blocks with no marked cell collapse to a point, and cost not even a depth test. */
const BLOCK = 32

/** Confines the costly pass to the marked pixels with early-Z (thesis 4.7.3). */
export class EarlyZ {
  private readonly plain = new Target('Estimates', { nearest: true })
  private readonly withEdges = new Target('EstimatesAndEdges', { channels: 4, nearest: true })
  private readonly blocks = new Target('CoarseMask', { channels: 4, precision: 'byte', nearest: true })
  private readonly inputs = { mask: sampler(), cutoff: uniform(0) }
  private readonly coarsen = new Program('CoarseMask', coarsen, { ...this.inputs, side: uniform(0) })
  private readonly mark = new Program('Mark', mark, this.inputs)

  /** Thesis algorithm 4. Without a mask, every pixel is marked. */
  render(frame: Frame, settings: MaskSettings, mask: Mask | null, estimate: Program): ExactEstimates {
    const { gpu, layout } = frame
    const { inputs, coarsen } = this
    const target = (frame.canSmoothEdges ? this.withEdges : this.plain).overFrame(layout)
    if (mask === null) return gpu.draw(estimate, target).texture
    gpu.chooseDepth(settings.target === 'composer' ? frame.depthLender : null)
    inputs.mask.value = mask.texture
    inputs.cutoff.value = mask.cutoff
    coarsen.uniforms.side.value = layout.cellPixels(BLOCK) / layout.cellPixels(mask.cell)
    gpu.useBlocks(gpu.draw(coarsen, this.blocks.overGrid(layout, BLOCK)), layout.cellPixels(BLOCK))
    gpu.drawMasked(estimate, target, this.mark)
    return target.texture
  }
}
