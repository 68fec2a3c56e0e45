import type { Frame } from '../frame/Frame.js'
import type { Mask } from '../frame/MaskSource.js'
import type { Region } from '../frame/Operator.js'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import { CoarseMask } from './CoarseMask.js'
import mark from './mark.frag?raw'
import type { MaskSettings } from './settings.js'
import { Spread } from './Spread.js'

/** In operator pixels. Early-Z works in tiles, so a finer apron would cost more and save nothing. */
const APRON_CELL = 4
/** In operator pixels. Blocks with no marked cell collapse to a point, and cost not even a depth test. */
const BLOCK = 32

/** Confines full-resolution passes to the marked pixels with early-Z (thesis 4.7.3). */
export class EarlyZRegion implements Region {
  /** The exact adaptation luminance, or 0 where a pixel was not marked. */
  readonly target = new Target('Adaptation', { nearest: true })

  private readonly apronCells = new CoarseMask()
  private readonly apron = new Spread(false)
  private readonly blocks = new CoarseMask()
  private readonly mark = new Program('Mark', mark, { mask: sampler(), cutoff: uniform(0) })
  private mask: Mask | null = null
  /** The reach that the depth buffer holds now, or -1. */
  private markedReach = -1

  constructor(private readonly gpu: Device) {}

  begin({ layout, depthLender }: Frame, mask: Mask | null, settings: MaskSettings): this {
    this.mask = mask
    this.markedReach = -1
    this.target.overFrame(layout)
    if (mask !== null) this.gpu.chooseDepth(settings.target === 'composer' ? depthLender : null)
    return this
  }

  draw(program: Program, target: Target = this.target, reach: number = 0): void {
    const { mask } = this
    if (mask !== null && reach !== this.markedReach) this.writeMask(mask, reach)
    this.gpu.draw(program, target, mask && (target === this.target ? 'fill' : 'test'))
  }

  /** Thesis algorithm 4. */
  private writeMask({ texture, cutoff, cell }: Mask, reach: number): void {
    const { gpu } = this
    if (reach > 0) {
      const apronCell = Math.max(cell, APRON_CELL)
      const cells = this.apronCells.render(gpu, texture, cutoff, cell, apronCell).texture
      texture = this.apron.render(gpu, cells, apronCell, reach)
      cutoff = 0
      cell = apronCell
    }
    gpu.useBlocks(this.blocks.render(gpu, texture, cutoff, cell, BLOCK), gpu.layout.cellPixels(BLOCK))
    this.mark.uniforms.mask.value = texture
    this.mark.uniforms.cutoff.value = cutoff
    gpu.draw(this.mark, this.target, 'hide')
    this.markedReach = reach
  }
}
