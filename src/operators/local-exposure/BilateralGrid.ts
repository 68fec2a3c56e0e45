import { Vector2, type Texture } from 'three'
import { Program, uniform, type Uniforms } from '../../gl/Program.js'
import { Target } from '../../gl/Target.js'
import type { Frame } from '../../pipeline/Frame.js'
import blurGrid from './blurGrid.frag?raw'
import gather from './gather.frag?raw'
import grid from './grid.glsl?raw'
import sampleStops from './sampleStops.frag?raw'

/** One a stop, over every half float. */
const TILES = 41
/** Along the frame's longer side, whatever its size. */
const SAMPLES_ACROSS = 192

/** A coarse map of which luminances occur where, at a cost that does not depend on the frame's size. */
export class BilateralGrid {
  private readonly cells = uniform(new Vector2())
  private readonly stops = new Target('GridSamples', { precision: 'float' })
  private readonly gathered = new Target('GridGathered', { channels: 4 })
  private readonly blurred = new Target('Grid', { channels: 4 })
  private readonly sample = this.createProgram('GridSamples', sampleStops, { reach: uniform(new Vector2()) })
  private readonly gather = this.createProgram('GridGather', gather, { source: uniform(this.stops.texture) })
  private readonly blur = this.createProgram('GridBlur', blurGrid, { source: uniform(this.gathered.texture) })

  /** A program with grid.glsl in scope. */
  createProgram<U extends Uniforms>(name: string, fragment: string, uniforms: U): Program<U> {
    const program = new Program(name, grid + fragment, { ...uniforms, cells: this.cells })
    program.define('TILES', TILES)
    return program
  }

  /** `scale` is a cell's share of the frame's longer side. */
  render({ gpu, layout }: Frame, scale: number): Texture {
    const longer = Math.max(layout.width, layout.height)
    const columns = Math.max(Math.round(layout.width / longer / scale), 1)
    const rows = Math.max(Math.round(layout.height / longer / scale), 1)
    const samples = Math.ceil(SAMPLES_ACROSS * scale)
    this.cells.value.set(columns, rows)
    this.gather.define('SAMPLES', samples)
    this.sample.uniforms.reach.value.set(0.25 / (columns * samples), 0.25 / (rows * samples))
    gpu.draw(this.sample, this.stops.sized(columns * samples, rows * samples))
    gpu.draw(this.gather, this.gathered.sized(columns, rows * TILES))
    return gpu.draw(this.blur, this.blurred.sized(columns, rows * TILES)).texture
  }
}
