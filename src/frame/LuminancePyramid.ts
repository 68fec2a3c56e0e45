import type { Texture } from 'three'
import halve from './halve.frag?raw'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import luminance from './luminance.frag?raw'
import { light } from './chunks.js'

/** The frame's luminance over the grid, in cells of 1 to 16 pixels. A level is drawn when first asked for. */
export class LuminancePyramid {
  private readonly cellPixels = uniform(2)
  private readonly fromFrame = [
    new Program('Luminance', light + luminance, {}).define('SINGLE', true),
    new Program('HalfLuminance', light + luminance, { cellPixels: this.cellPixels }).define('SINGLE', false),
  ]
  private readonly halve = new Program('HalveLuminance', halve, { source: sampler() })
  private readonly levels = [1, 2, 4, 8, 16].map(
    (cell) => new Target(`Luminance${cell}`, { precision: cell === 1 ? 'float' : 'half' }),
  )
  /** One bit a level. */
  private drawn = 0

  constructor(private readonly gpu: Device) {}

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
      this.cellPixels.value = gpu.layout.cellPixels(2)
      gpu.draw(this.fromFrame[index] ?? this.halve, target.overGrid(gpu.layout, cell))
    }
    return target.texture
  }
}
