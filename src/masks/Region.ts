import { GreaterDepth, type BufferGeometry } from 'three'
import { geometryOf } from '../gl/geometry.js'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler, uniform } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import type { Frame } from '../pipeline/Frame.js'
import { CoarseMask } from './CoarseMask.js'
import mark from './mark.frag?raw'
import type { Mask } from './Selection.js'
import { SharedDepth } from './SharedDepth.js'
import { Spread } from './Spread.js'

// Clip-space depths inside both the -1 to 1 and the reversed 0 to 1 range.
const NEAR = 0.25
const FAR = 0.75
/** In operator pixels. Early-Z works in tiles, so a finer apron would cost more and save nothing. */
const APRON_CELL = 4
/** In operator pixels. Blocks with no marked cell collapse to a point, and cost not even a depth test. */
const BLOCK = 32

/** Confines full-resolution passes to the marked pixels with early-Z (thesis 4.7.3). Without a mask it confines nothing. */
export class Region {
  /** The exact adaptation luminance, or 0 where a pixel was not marked. */
  readonly target = new Target('Adaptation', { nearest: true })

  private readonly depth = new SharedDepth()
  private readonly apronCells = new CoarseMask()
  private readonly apron = new Spread(false)
  private readonly blocks = new CoarseMask()
  private blockMesh: BufferGeometry | undefined
  private readonly mark = new Program('Mark', mark, { mask: sampler(), cutoff: uniform(0) })
  private mask: Mask | null = null
  /** The reach that the depth buffer holds now, or -1. */
  private markedReach = -1

  constructor() {
    this.mark.colorWrite = false
    this.mark.depthWrite = true
    this.mark.depthFunc = GreaterDepth
  }

  begin(frame: Frame, mask: Mask | null): this {
    this.mask = mask
    this.markedReach = -1
    this.target.overFrame(frame.layout)
    if (mask !== null) this.depth.choose(frame)
    return this
  }

  /**
   * Draws on the marked pixels and on those within `reach` drawing-buffer pixels of one.
   * A pass that later passes filter needs their whole reach, or they would read pixels that it skipped.
   */
  draw(gpu: Gpu, program: Program, target: Target = this.target, reach: number = 0): void {
    const { mask } = this
    if (mask !== null && reach !== this.markedReach) this.writeMask(gpu, mask, reach)
    this.depth.bind(gpu, target, mask !== null)
    if (mask !== null && target === this.target) gpu.clear(target)
    this.drawAt(gpu, program, target, gpu.reversedDepth ? FAR : NEAR)
  }

  private drawAt(gpu: Gpu, program: Program, target: Target, depth: number): void {
    const masked = (program.depthTest = this.mask !== null)
    program.define('BLOCK_PIXELS', masked && gpu.layout.cellPixels(BLOCK))
    gpu.shared.depth.value = depth
    gpu.draw(program, target, masked ? this.blockMesh : undefined)
  }

  /** Thesis algorithm 4. */
  private writeMask(gpu: Gpu, { texture, cutoff, cell }: Mask, reach: number): void {
    if (reach > 0) {
      const apronCell = Math.max(cell, APRON_CELL)
      const cells = this.apronCells.render(gpu, texture, cutoff, cell, apronCell).texture
      texture = this.apron.render(gpu, cells, apronCell, reach)
      cutoff = 0
      cell = apronCell
    }
    this.useBlocks(gpu, this.blocks.render(gpu, texture, cutoff, cell, BLOCK))
    this.mark.uniforms.mask.value = texture
    this.mark.uniforms.cutoff.value = cutoff
    this.depth.bind(gpu, this.target, true)
    gpu.clearDepth('near')
    this.drawAt(gpu, this.mark, this.target, gpu.reversedDepth ? NEAR : FAR)
    this.markedReach = reach
  }

  private useBlocks(gpu: Gpu, { texture, width, height }: Target): void {
    const vertices = 6 * width * height
    gpu.shared.markedBlocks.value = texture
    if (this.blockMesh?.attributes.position.count !== vertices)
      this.blockMesh = geometryOf(new Float32Array(3 * vertices))
  }
}
