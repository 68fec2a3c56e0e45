import { Vector2, type Texture } from 'three'
import type { Device } from '../../gpu/Device.js'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import extrema from './extrema.frag'

const BLOCK = 8
const INPUTS = { frame: 0, values: 1, reduced: 2, alpha: 3 }

/** Reduces every texel of a texture to its exact minimum, maximum and log average (thesis 4.4). */
export class Extrema {
  private readonly inputs = { source: sampler(), sourceSize: uniform(new Vector2()) }
  private readonly first: Program
  private readonly rest = this.createProgram('reduced')
  private readonly levels: Target[] = []

  /** Reduces the luminance of a `'frame'`, the red channel's `'values'`, or `'alpha'`. */
  constructor(input: 'frame' | 'values' | 'alpha') {
    this.first = this.createProgram(input)
  }

  render(gpu: Device, source: Texture, width: number, height: number): Texture {
    let level = 0
    do {
      this.inputs.source.value = source
      this.inputs.sourceSize.value.set(width, height)
      width = Math.ceil(width / BLOCK)
      height = Math.ceil(height / BLOCK)
      const target = (this.levels[level] ??= new Target(`Extrema${level}`, {
        channels: 4,
        precision: 'float',
      }))
      source = gpu.draw(level++ === 0 ? this.first : this.rest, target.sized(width, height)).texture
      // Two levels at least, so that a change of size never needs a new program.
    } while (width > 1 || height > 1 || level < 2)
    return source
  }

  private createProgram(input: keyof typeof INPUTS): Program {
    return new Program('Extrema', extrema, this.inputs).define('BLOCK', BLOCK).define('INPUT', INPUTS[input])
  }
}
