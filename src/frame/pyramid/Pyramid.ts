import type { Texture } from 'three'
import type { Device } from '../../gpu/Device.js'
import { Program, sampler } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import type { LightUniforms } from '../results.js'
import firstHalf from './firstHalf.frag'
import halve from './halve.frag'
import halveSmoothly from './halveSmoothly.frag'
import luminance from './luminance.frag'

/**
 * The frame over the grid, in cells whose sides are powers of two. A level is drawn when first asked for.
 * Levels of luminance are plain means. Those in colour start at two pixels, and are blurred by about half a cell.
 * They are black beyond the view, and alpha is the share that is inside it.
 */
export class Pyramid {
  private readonly source = sampler()
  /** For cells of one pixel, of two, and of more. */
  private readonly programs: Program[]
  private readonly levels: Target[] = []
  /** One bit a level. */
  private drawn = 0

  constructor(
    private readonly gpu: Device,
    light: LightUniforms,
    private readonly inColor: boolean,
  ) {
    this.programs = [
      new Program('Luminance', luminance, {}).use(light),
      new Program('FirstHalf', firstHalf, {}).use(light).define('IN_COLOR', inColor),
      new Program('Halve', inColor ? halveSmoothly : halve, { source: this.source }),
    ]
  }

  invalidate(): void {
    this.drawn = 0
  }

  /** Cells of one pixel are not filtered; all others are. */
  level(cell: number): Texture {
    const { gpu } = this
    const target = (this.levels[cell] ??= new Target(`Pyramid${cell}`, {
      channels: this.inColor ? 4 : 1,
      precision: cell === 1 ? 'float' : 'half',
    }))
    if ((this.drawn & cell) === 0) {
      this.drawn |= cell
      if (cell > 2) this.source.value = this.level(cell / 2)
      gpu.draw(this.programs[Math.min(cell - 1, 2)], target.overGrid(gpu.layout, cell))
    }
    return target.texture
  }
}
