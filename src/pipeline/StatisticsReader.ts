import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { Frame } from '../frame/Frame.js'
import statistics from './statistics.frag'
import type { Device } from '../gpu/Device.js'
import { METER_SLOTS } from '../frame/state/meterSlots.js'
import { toEV100 } from '../metering/ev100.js'
import type { ExactEstimates, Mask, Metered } from '../frame/results.js'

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
  /** That average in EV100, by `luminanceScale`. */
  ev100: number
  /** The exposure in use, in stops from the scene's own. */
  exposure: number
  /** Share of pixels on which the costly estimate ran, 0 to 1. */
  maskCoverage: number
}

/** Gathers the last frame's figures on request. Costs nothing until the first one. */
export class StatisticsReader {
  private readonly program = new Program('Statistics', statistics, {
    mask: sampler(),
    cutoff: uniform(0),
  })
  private readonly target = new Target('Statistics', { channels: 4, precision: 'byte' }).sized(
    BLOCKS,
    BLOCKS + 1,
  )
  private wanted = false
  /** What the figures need of the last frame that was drawn. */
  private readonly last = { gameExposure: 1, luminanceScale: 1, hasMask: false, hasExact: false }

  /** Call in each frame. */
  keep(
    { gpu, gameExposure, settings }: Frame,
    metered: Metered,
    mask: Mask | null,
    exact: ExactEstimates | null,
  ): void {
    const { program, last } = this
    if (gpu.compiling) return
    program.use(metered).uniforms.mask.value = mask?.texture ?? null
    program.uniforms.cutoff.value = mask?.cutoff ?? 0
    last.gameExposure = gameExposure
    last.luminanceScale = settings.luminanceScale
    last.hasMask = mask !== null
    last.hasExact = exact !== null
    // Games poll, so the program stays compiled between requests.
    if (!this.wanted) return
    gpu.keepProgram(program)
    gpu.keep(this.target)
  }

  async read(gpu: Device): Promise<Statistics> {
    const { gameExposure, luminanceScale, hasMask, hasExact } = this.last
    this.wanted = true
    let pending: Promise<Float32Array>
    gpu.begin()
    try {
      pending = gpu.read(gpu.draw(this.program.define('BLOCKS', BLOCKS), this.target))
    } finally {
      gpu.end()
    }
    const values = await pending
    const meterValue = (slot: (typeof METER_SLOTS)[number]): number => values[METER_SLOTS.indexOf(slot)]
    const marked = values.subarray(BLOCKS).reduce((sum, share) => sum + share, 0)
    return {
      averageLuminance: meterValue('frameAverage'),
      minLuminance: meterValue('frameLow'),
      maxLuminance: meterValue('frameHigh'),
      adaptedLuminance: meterValue('average'),
      ev100: toEV100(meterValue('average') * luminanceScale),
      exposure: Math.log2(meterValue('exposure') / gameExposure),
      maskCoverage: hasMask ? Math.min(marked, 1) : Number(hasExact),
    }
  }
}
