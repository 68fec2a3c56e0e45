import type { Texture } from 'three'
import type { MarkedPixels } from '../frame/contracts/Operator.js'
import type { Frame } from '../frame/Frame.js'
import type { Mask } from '../frame/results.js'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import coarsen from './coarsen.frag?raw'
import mark from './mark.frag?raw'
import type { MaskSettings } from './settings.js'

/** In operator pixels. Blocks with no marked cell collapse to a point, and cost not even a depth test. */
const BLOCK = 32

/** Confines the costly pass to the marked pixels with early-Z (thesis 4.7.3). */
export class EarlyZ implements MarkedPixels {
  private readonly plain = new Target('Estimates', { nearest: true })
  private readonly withEdges = new Target('EstimatesAndEdges', { channels: 4, nearest: true })
  private target = this.plain
  private readonly blocks = new Target('CoarseMask', { channels: 4, precision: 'byte', nearest: true })
  private readonly inputs = { mask: sampler(), cutoff: uniform(0), side: uniform(0) }
  private readonly coarsen = new Program('CoarseMask', coarsen, this.inputs)
  private readonly mark = new Program('Mark', mark, this.inputs)
  private mask: Mask | null = null

  constructor(private readonly gpu: Device) {}

  /** Returns the texture that `draw()` will fill: the exact estimate, or 0 where a pixel is not marked. */
  prepare({ mask, layout, depthLender, smoothsEdges }: Frame, settings: MaskSettings): Texture {
    this.mask = mask
    this.target = smoothsEdges ? this.withEdges : this.plain
    if (mask !== null) this.gpu.chooseDepth(settings.target === 'composer' ? depthLender : null)
    return this.target.overFrame(layout).texture
  }

  /** Thesis algorithm 4. */
  draw(program: Program): void {
    const { gpu, mask, inputs, target } = this
    const { layout } = gpu
    if (mask === null) return void gpu.draw(program, target)
    inputs.mask.value = mask.texture
    inputs.cutoff.value = mask.cutoff
    inputs.side.value = layout.cellPixels(BLOCK) / layout.cellPixels(mask.cell)
    gpu.useBlocks(gpu.draw(this.coarsen, this.blocks.overGrid(layout, BLOCK)), layout.cellPixels(BLOCK))
    gpu.drawMasked(program, target, this.mark)
  }
}
