import type { Texture } from 'three'
import type { Device } from '../gpu/Device.js'
import { Program } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import cells from './cells.frag?raw'

/** In operator pixels. */
export const CELL = 4

/** The frame's brightness in cells of four pixels: see cells.frag. It is drawn when first asked for. */
export class BrightnessCells {
  private readonly program = new Program('Cells', cells, {})
  private readonly target = new Target('Cells', { channels: 4, nearest: true })
  private drawn = false

  constructor(private readonly gpu: Device) {}

  invalidate(): void {
    this.drawn = false
  }

  get texture(): Texture {
    const { gpu, target } = this
    if (!this.drawn) gpu.draw(this.program, target.overGrid(gpu.layout, CELL))
    this.drawn = true
    return target.texture
  }
}
