import type { Texture } from 'three'
import type { Frame } from '../frame/Frame.js'
import type { Mask } from '../frame/results.js'
import type { Operator, OperatorStage, Region } from '../frame/contracts/Operator.js'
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
  private readonly target = new Target('Adaptation', { nearest: true })

  private readonly apronCells = new CoarseMask()
  private readonly apron = new Spread(false)
  private readonly blocks = new CoarseMask()
  private readonly mark = new Program('Mark', mark, { mask: sampler(), cutoff: uniform(0) })
  private mask: Mask | null = null
  /** The mask in the apron's cells, once that is drawn. */
  private cells: Texture | null = null
  /** The reach that the depth buffer holds now, or -1. */
  private markedReach = -1

  constructor(private readonly gpu: Device) {}

  /** Has an operator draw its costly estimate, and returns that. */
  render(frame: Frame, settings: MaskSettings, stage: OperatorStage, operator: Operator): Texture {
    this.mask = frame.mask
    this.cells = null
    this.markedReach = -1
    if (frame.mask !== null) this.gpu.chooseDepth(settings.target === 'composer' ? frame.depthLender : null)
    this.target.overFrame(frame.layout)
    stage.estimate(frame, operator, this)
    return this.target.texture
  }

  draw(program: Program, target: Target = this.target, reach: number = 0): void {
    const { gpu, mask } = this
    if (mask === null) return void gpu.draw(program, target)
    const isResult = target === this.target
    const cell = gpu.layout.cellPixels(APRON_CELL)
    const wanted = Math.ceil(reach / cell) * cell
    const mark = wanted === this.markedReach ? null : this.prepareMark(mask, wanted)
    gpu.drawMasked(program, target, mark, isResult ? 'clear' : 'keep')
    if (isResult) gpu.discardDepth()
  }

  /** Thesis algorithm 4. */
  private prepareMark({ texture, cutoff, cell }: Mask, reach: number): Program {
    const { gpu } = this
    if (reach > 0) {
      const apronCell = Math.max(cell, APRON_CELL)
      this.cells ??= this.apronCells.render(gpu, texture, cutoff, cell, apronCell).texture
      texture = this.apron.render(gpu, this.cells, apronCell, reach)
      cutoff = 0
      cell = apronCell
    }
    gpu.useBlocks(this.blocks.render(gpu, texture, cutoff, cell, BLOCK), gpu.layout.cellPixels(BLOCK))
    this.mark.uniforms.mask.value = texture
    this.mark.uniforms.cutoff.value = cutoff
    this.markedReach = reach
    return this.mark
  }
}
