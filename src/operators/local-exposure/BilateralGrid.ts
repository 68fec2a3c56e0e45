import { Vector2, type Texture } from 'three'
import type { Glsl, Uniforms } from '../../gpu/glsl.js'
import { Program, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import type { Frame } from '../../frame/Frame.js'
import blurGrid from './blurGrid.frag'
import gather from './gather.frag'
import sampleStops from './sampleStops.frag'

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

  /** A program that includes grid.glsl. */
  createProgram<U extends Uniforms>(name: string, glsl: Glsl, uniforms: U): Program<U> {
    const program = new Program(name, glsl, { ...uniforms, cells: this.cells })
    program.define('TILES', TILES)
    return program
  }

  /** `scale` is a cell's share of the frame's longer side. */
  render({ gpu, layout, light }: Frame, scale: number): Texture {
    const longer = Math.max(layout.viewWidth, layout.viewHeight)
    const columns = Math.max(Math.round(layout.viewWidth / longer / scale), 1)
    const rows = Math.max(Math.round(layout.viewHeight / longer / scale), 1)
    const samples = Math.ceil(SAMPLES_ACROSS * scale)
    this.cells.value.set(columns, rows)
    this.gather.define('SAMPLES', samples)
    this.sample.uniforms.reach.value.set(0.25 / (columns * samples), 0.25 / (rows * samples))
    gpu.draw(this.sample.use(light), this.stops.perView(layout, columns * samples, rows * samples))
    gpu.draw(this.gather, this.gathered.perView(layout, columns, rows * TILES))
    return gpu.draw(this.blur, this.blurred.perView(layout, columns, rows * TILES)).texture
  }
}
