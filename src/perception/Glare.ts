import { Vector2, type Texture } from 'three'
import diagonalBlur from '../gl/diagonalBlur.frag?raw'
import { Program, sampler, uniform } from '../gl/Program.js'
import { Target, TargetPair } from '../gl/Target.js'
import metered from '../metering/metered.glsl?raw'
import type { Frame } from '../pipeline/Frame.js'
import glare from './glare.glsl?raw'
import glareGather from './glareGather.frag?raw'
import glareSource from './glareSource.frag?raw'
import type { SubEffect } from './SubEffect.js'

/** The pyramid's cells, in operator pixels. A level's blur has a σ of about one cell. */
const CELLS = [4, 8, 16, 32, 64, 128]
/** σ × frequency where a Gaussian passes half. */
const HALF_RESPONSE = 0.1874

/** Veiling light around bright sources, shaped by the pupil and the ocular transfer function. */
export class Glare implements SubEffect {
  readonly option = 'glare'
  readonly name = 'GLARE'
  readonly source = glare
  readonly uniforms = { glareMap: sampler() }

  private readonly half = new Target('GlareSource', { channels: 4 })
  private readonly levels = CELLS.map((cell) => new Target(`GlareLevel${cell}`, { channels: 4 }))
  private readonly sums = CELLS.slice(1).map((cell) => new Target(`GlareSum${cell}`, { channels: 4 }))
  private readonly result = new TargetPair('Glare', { channels: 4 })
  private hasHistory = false

  private readonly load = new Program('GlareSource', glareSource, {})
  private readonly reduce = new Program('GlareReduce', diagonalBlur, {
    source: sampler(),
    offset: uniform(new Vector2()),
  })
  private readonly inputs = {
    level: sampler(),
    wider: sampler(),
    isWidest: uniform(false),
    frequency: uniform(0),
    previous: sampler(),
    strength: uniform(1),
    persistence: uniform(0),
  }
  private readonly gather = this.createGather(false)
  private readonly finish = this.createGather(true)

  render(frame: Frame): void {
    const { enabled, trail } = frame.settings.glare
    if (enabled) {
      this.buildPyramid(frame)
      this.prepareTrail(frame)
      this.uniforms.glareMap.value = this.gatherPyramid(frame)
    }
    this.hasHistory = enabled && trail > 0
  }

  private buildPyramid({ gpu, layout }: Frame): void {
    const { source, offset } = this.reduce.uniforms
    this.load.define('CELL', layout.cellPixels(2))
    let finer = gpu.draw(this.load, this.half.overGrid(layout, 2))
    for (let i = 0; i < CELLS.length; i++) {
      source.value = finer.texture
      // (1, 3, 3, 1) / 8 on each axis: a light's centre moves smoothly from cell to cell.
      offset.value.set(0.75 / finer.width, 0.75 / finer.height)
      finer = gpu.draw(this.reduce, this.levels[i].overGrid(layout, CELLS[i]))
    }
  }

  /** Tóth and Szirmay-Kalos, section 3. */
  private prepareTrail({ gpu, settings, deltaTime, cut }: Frame): void {
    const { trail } = settings.glare
    const continues = trail > 0 && this.hasHistory && !cut
    if (continues) this.result.swap()
    this.inputs.previous.value = continues ? gpu.keep(this.result.read).texture : null
    this.inputs.persistence.value = continues ? 0.5 ** (deltaTime / trail) : 0
  }

  private gatherPyramid({ gpu, layout, settings }: Frame): Texture | null {
    const { level, wider, isWidest, frequency, strength } = this.inputs
    strength.value = settings.glare.strength
    wider.value = null
    for (let i = CELLS.length - 1; i >= 0; i--) {
      const target = i === 0 ? this.result.write : this.sums[i - 1]
      level.value = this.levels[i].texture
      isWidest.value = wider.value === null
      frequency.value = (HALF_RESPONSE * settings.pixelsPerDegree) / CELLS[i]
      wider.value = gpu.draw(i === 0 ? this.finish : this.gather, target.overGrid(layout, CELLS[i])).texture
    }
    return wider.value
  }

  private createGather(finest: boolean): Program {
    const program = new Program('GlareGather', metered + glareGather, this.inputs)
    program.define('FINEST', finest)
    return program
  }
}
