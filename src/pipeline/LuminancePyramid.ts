import type { Texture } from 'three'
import copy from '../gl/copy.frag?raw'
import type { Gpu } from '../gl/Gpu.js'
import { Program, sampler } from '../gl/Program.js'
import { Target } from '../gl/Target.js'
import luminance from './luminance.frag?raw'

/** The frame's luminance over the grid, in cells of 1 to 16 pixels. A level is drawn when first asked for. */
export class LuminancePyramid {
  private readonly fromFrame = [
    new Program('Luminance', luminance, {}),
    new Program('HalfLuminance', luminance, {}),
  ]
  private readonly halve = new Program('HalveLuminance', copy, { source: sampler() })
  private readonly levels = [1, 2, 4, 8, 16].map(
    (cell) => new Target(`Luminance${cell}`, { precision: cell === 1 ? 'float' : 'half' }),
  )
  /** One bit a level. */
  private drawn = 0

  constructor(private readonly gpu: Gpu) {}

  invalidate(): void {
    this.drawn = 0
  }

  /** Cells of one pixel are not filtered; all others are. */
  level(cell: number): Texture {
    const { gpu } = this
    const index = Math.log2(cell)
    const target = this.levels[index]
    if ((this.drawn & cell) === 0) {
      this.drawn |= cell
      if (cell > 2) this.halve.uniforms.source.value = this.level(cell / 2)
      else this.fromFrame[index].define('CELL', gpu.layout.cellPixels(cell))
      gpu.draw(this.fromFrame[index] ?? this.halve, target.overGrid(gpu.layout, cell))
    }
    return target.texture
  }
}
