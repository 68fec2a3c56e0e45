import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { Frame } from '../frame/Frame.js'
import statistics from './statistics.frag?raw'
import { metered } from '../frame/chunks/chunks.js'

const BLOCKS = 32

/** Luminances are in scene units. */
export interface Statistics {
  /** The frame's log average. */
  averageLuminance: number
  /** The dark end of the metered range. */
  minLuminance: number
  /** The bright end of the metered range. */
  maxLuminance: number
  /** The average that the eye has adapted to so far. */
  adaptedLuminance: number
  /** The exposure in use, in stops from the scene's own. */
  exposure: number
  /** Share of pixels on which the costly estimate ran, 0 to 1. */
  maskCoverage: number
}

/** Gathers the last frame's figures on request. Costs nothing until the first one. */
export class StatisticsReader {
  private readonly program = new Program('Statistics', metered + statistics, {
    mask: sampler(),
    cutoff: uniform(0),
  })
  private readonly target = new Target('Statistics', { channels: 4, precision: 'byte' }).sized(
    BLOCKS,
    BLOCKS + 1,
  )
  private wanted = false

  /** Games poll, so the program stays compiled between requests. */
  keep({ gpu }: Frame): void {
    if (!this.wanted) return
    gpu.keepProgram(this.program)
    gpu.keep(this.target)
  }

  async read({ gpu, mask, exact, gameExposure }: Frame): Promise<Statistics> {
    this.wanted = true
    this.program.define('BLOCKS', BLOCKS)
    this.program.uniforms.mask.value = mask?.texture ?? null
    this.program.uniforms.cutoff.value = mask?.cutoff ?? 0
    let pending: Promise<Float32Array>
    gpu.begin()
    try {
      pending = gpu.read(gpu.draw(this.program, this.target))
    } finally {
      gpu.end()
    }
    const values = await pending
    // In the order of metered.glsl.
    const [adaptedLuminance, , , , exposure, averageLuminance, minLuminance, maxLuminance] = values
    const marked = values.subarray(BLOCKS).reduce((sum, share) => sum + share, 0)
    return {
      averageLuminance,
      minLuminance,
      maxLuminance,
      adaptedLuminance,
      exposure: Math.log2(exposure / gameExposure),
      maskCoverage: mask === null ? Number(exact !== null) : Math.min(marked, 1),
    }
  }
}
