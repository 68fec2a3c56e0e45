import type { Texture } from 'three'
import { Program } from '../../gl/Program.js'
import { SeparableBlur } from '../../gl/SeparableBlur.js'
import { Target } from '../../gl/Target.js'
import { cheapestTaps } from '../../maths/gaussian.js'
import { resamplingVariance } from '../../maths/kernels.js'
import type { Frame } from '../../pipeline/Frame.js'
import frameLuminance from '../../pipeline/luminance.frag?raw'

/** The side of a texel at each of the nine scales, in operator pixels. At 0 the scale is not drawn. */
export const EVERY_PIXEL = [1, 1, 1, 1, 1, 1, 1, 1, 1]
/** The same for selective mode. */
export const REDUCED = [0, 0, 0, 2, 2, 2, 4, 4, 4]

/** In operator pixels². The first kernel's size of 1 / (2√2) is a σ of 1/4 (Tóth and Szirmay-Kalos 4.1). */
const varianceAt = (scale: number): number => (1.6 ** scale / 4) ** 2

/** The frame's luminance blurred at scales that grow by 1.6, each made from the one before. */
export class ScaleStack {
  private readonly load = new Program('ReinhardLoad', frameLuminance, {})
  private readonly levels: Target[]
  private readonly scratch = new Map<number, Target>()
  private blurs: (SeparableBlur | null)[] = []
  private pixelScale = 0

  constructor(private readonly cells: readonly number[]) {
    this.load.define('CELL', 1)
    this.levels = cells.map((_, scale) => new Target(`ReinhardScale${scale}`))
    for (const cell of cells) this.scratch.set(cell, new Target(`ReinhardAcross${cell}`))
  }

  /** Fills `scales`. Those that are not drawn get the finest that is. */
  render(frame: Frame, scales: (Texture | null)[]): void {
    const { gpu, layout } = frame
    const { cells, levels } = this
    if (layout.pixelScale !== this.pixelScale) this.createBlurs(frame)
    for (let scale = 0; scale < cells.length; scale++) {
      const cell = cells[scale]
      if (cell === 0) continue
      const source = cell === cells[scale - 1] ? (scales[scale - 1] as Texture) : this.unblurred(frame, cell)
      const scratch = (this.scratch.get(cell) as Target).overGrid(layout, cell)
      scales[scale] =
        this.blurs[scale]?.render(gpu, source, scratch, levels[scale].overGrid(layout, cell)) ?? source
      if (cells[scale - 1] === 0) scales.fill(scales[scale], 0, scale)
    }
  }

  private unblurred({ gpu, layout, luminance }: Frame, cell: number): Texture {
    if (cell > 1) return luminance.level(cell)
    // The pyramid's finest level cannot be filtered.
    return gpu.draw(this.load, this.levels[0].overGrid(layout, 1)).texture
  }

  private createBlurs({ layout }: Frame): void {
    this.pixelScale = layout.pixelScale
    this.blurs = this.cells.map((cell, scale) => {
      const continues = cell === this.cells[scale - 1]
      // The finest scale at a resolution is taken as it comes, when it is that smooth already.
      const added = varianceAt(scale) - (continues ? varianceAt(scale - 1) : resamplingVariance(cell))
      if (cell === 0 || (!continues && added < 0.1)) return null
      return new SeparableBlur(cheapestTaps((Math.sqrt(added) * layout.pixelScale) / layout.cellPixels(cell)))
    })
  }
}
