import type { Texture } from 'three'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target, TargetPair } from '../gpu/Target.js'
import type { Frame } from '../frame/Frame.js'
import glareFinish from './glareFinish.frag'
import glareGather from './glareGather.frag'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { Metered, Veil } from '../frame/results.js'
import { Extrema } from '../frame/extrema/Extrema.js'
import type { EyeSettings, GlareSettings } from './settings.js'

/** The pyramid's cells, in operator pixels. A level's blur has a σ of about one cell. Finer ones pulse as a lamp moves. */
const CELLS = [8, 16, 32]
/** Of the result. */
const FINEST_CELL = 4
/** σ × frequency where a Gaussian passes half. */
const HALF_RESPONSE = 0.1874
/** The trail fades in steps of 2%. One frame's share of a slow fade would round away in half floats. */
const STEPS_A_HALF_LIFE = 32

/** Veiling light around bright sources, shaped by the pupil and the ocular transfer function. */
export class Glare implements SubEffect<EyeSettings> {
  readonly option = 'glare'
  readonly drawsVeil = true

  private readonly sums = CELLS.map((cell) => new Target(`GlareSum${cell}`, { channels: 4 }))
  private readonly result = new TargetPair('Glare', { channels: 4 })
  private readonly strongestTrail = new Extrema('alpha')
  private hasTrail = false
  /** Half-lives that have passed, but are too few to apply yet. */
  private owed = 0

  private readonly wider = sampler()
  private readonly inputs = { level: sampler(), wider: this.wider, frequency: uniform(0) }
  private readonly gather = new Program('GlareGather', glareGather, this.inputs).define('IS_WIDEST', false)
  private readonly gatherWidest = new Program('GlareWidest', glareGather, this.inputs).define(
    'IS_WIDEST',
    true,
  )
  private readonly finish = new Program('GlareFinish', glareFinish, {
    wider: this.wider,
    previous: sampler(),
    strength: uniform(1),
    persistence: uniform(0),
  })

  /** It starts the veil, so it comes first among the sub-effects. */
  render(frame: Frame, { glare: settings }: EyeSettings, metered: Metered): Veil {
    this.prepareTrail(frame, settings)
    this.finish.use(metered).uniforms.strength.value = settings.strength
    return this.gatherPyramid(frame, metered)
  }

  measureRemainder({ gpu }: Frame): Texture | null {
    const { texture, width, height } = this.result.write
    return this.hasTrail ? this.strongestTrail.render(gpu, texture, width, height) : null
  }

  /** Tóth and Szirmay-Kalos, section 3. */
  private prepareTrail({ gpu, layout, deltaTime, cut }: Frame, { trail, strength }: GlareSettings): void {
    const { result } = this
    const inputs = this.finish.uniforms
    if (gpu.compiling) return
    const { width, height } = result.write
    const sameSize =
      result.write.overGrid(layout, FINEST_CELL).width === width && result.write.height === height
    const continues = trail > 0 && this.hasTrail && sameSize && gpu.holds(result.write) && !cut
    this.hasTrail = trail > 0
    this.owed = continues ? this.owed + deltaTime / trail : 0
    const halvings = Math.round(this.owed * STEPS_A_HALF_LIFE) / STEPS_A_HALF_LIFE
    this.owed -= halvings
    if (continues) result.swap()
    inputs.previous.value = continues ? gpu.keep(result.read).texture : null
    inputs.persistence.value = continues && strength > 0 ? 0.5 ** halvings : 0
  }

  private gatherPyramid({ gpu, layout, colors, pixelsPerDegree }: Frame, metered: Metered): Veil {
    const { level, wider, frequency } = this.inputs
    wider.value = null
    for (let i = CELLS.length - 1; i >= 0; i--) {
      const program = i === CELLS.length - 1 ? this.gatherWidest : this.gather
      level.value = colors.level(CELLS[i])
      frequency.value = (HALF_RESPONSE * pixelsPerDegree) / CELLS[i]
      wider.value = gpu.draw(program.use(metered), this.sums[i].overGrid(layout, CELLS[i])).texture
    }
    return gpu.draw(this.finish, this.result.write.overGrid(layout, FINEST_CELL)).texture
  }
}
