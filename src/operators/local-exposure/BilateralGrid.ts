import { MathUtils, Vector2, type Texture } from 'three'
import { Program, sampler, uniform, type Uniforms } from '../../gl/Program.js'
import { Target } from '../../gl/Target.js'
import type { Frame } from '../../pipeline/Frame.js'
import blurGrid from './blurGrid.frag?raw'
import gather from './gather.frag?raw'
import grid from './grid.glsl?raw'

/** One a stop, over every half float. */
const TILES = 41
/** Along the frame's longer side, whatever its size. */
const SAMPLES_ACROSS = 192

/** A coarse map of which luminances occur where, at a cost that does not depend on the frame's size. */
export class BilateralGrid {
  private readonly cells = uniform(new Vector2())
  private readonly gather = this.createProgram('GridGather', gather, { source: sampler() })
  private readonly blur = this.createProgram('GridBlur', blurGrid, { source: sampler() })
  private readonly gathered = new Target('GridGathered', { channels: 4 })
  private readonly blurred = new Target('Grid', { channels: 4 })

  /** A program with grid.glsl in scope. */
  createProgram<U extends Uniforms>(name: string, fragment: string, uniforms: U): Program<U> {
    const program = new Program(name, grid + fragment, { ...uniforms, cells: this.cells })
    program.define('TILES', TILES)
    return program
  }

  /** `scale` is a cell's share of the frame's longer side. */
  render({ gpu, layout, luminance }: Frame, scale: number): Texture {
    const longer = Math.max(layout.width, layout.height)
    const columns = Math.max(Math.round(layout.width / longer / scale), 1)
    const rows = Math.max(Math.round(layout.height / longer / scale), 1)
    const spacing = longer / SAMPLES_ACROSS / layout.pixelScale
    this.cells.value.set(columns, rows)
    this.gather.define('SAMPLES', Math.ceil(SAMPLES_ACROSS * scale))
    this.gather.uniforms.source.value = luminance.level(
      MathUtils.clamp(MathUtils.floorPowerOfTwo(spacing), 2, 16),
    )
    this.blur.uniforms.source.value = gpu.draw(
      this.gather,
      this.gathered.sized(columns, rows * TILES),
    ).texture
    return gpu.draw(this.blur, this.blurred.sized(columns, rows * TILES)).texture
  }
}
