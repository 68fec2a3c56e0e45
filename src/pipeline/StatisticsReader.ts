import { NoToneMapping } from 'three'
import type { Frame } from '../frame/Frame.js'
import type { ExactEstimates, Histograms, Mask, Metered } from '../frame/results.js'
import type { Device } from '../gpu/Device.js'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import statistics from './statistics.frag'
import { BINS, statisticsOf, type Circumstances, type FullStatistics } from './statisticsOf.js'

// The target holds the meter's state, two histograms, and then the marked share of each of BLOCKS² blocks of the frame.
const BLOCKS = 32
/** Rows of 256 bytes need no padding on WebGPU. */
const ROW = 2 * BLOCKS
const FIRST_BIN = ROW
const FIRST_BLOCK = FIRST_BIN + 2 * BINS

/** Gathers the last frame's figures on request. Costs nothing until the first one. */
export class StatisticsReader {
  private readonly program = new Program('Statistics', statistics, {
    mask: sampler(),
    cutoff: uniform(0),
    hasHistograms: uniform(false),
  })
    .define('BLOCKS', BLOCKS)
    .define('FIRST_BIN', FIRST_BIN)
    .define('FIRST_BLOCK', FIRST_BLOCK)
  private readonly target = new Target('Statistics', { channels: 4, precision: 'byte' }).sized(
    ROW,
    (FIRST_BLOCK + BLOCKS ** 2) / ROW,
  )
  private wanted = false
  private readonly last: Circumstances = {
    gameExposure: 1,
    gameCurve: NoToneMapping,
    luminanceScale: 1,
    hasCamera: false,
  }
  /** The coverage of the last frame if it had no mask. */
  private unmasked: number | null = null

  /** Call in each frame. */
  keep(
    frame: Frame,
    hasCamera: boolean,
    histograms: Histograms,
    metered: Metered,
    mask: Mask | null,
    exact: ExactEstimates | null,
  ): void {
    const { program, last } = this
    const { gpu } = frame
    if (gpu.compiling) return
    const { uniforms } = program.use(histograms).use(metered)
    uniforms.mask.value = mask?.texture ?? null
    uniforms.cutoff.value = mask?.cutoff ?? 0
    uniforms.hasHistograms.value = histograms.histograms.value !== null
    last.gameExposure = frame.gameExposure
    last.gameCurve = frame.gameCurve
    last.luminanceScale = frame.settings.luminanceScale
    last.hasCamera = hasCamera
    this.unmasked = mask === null ? Number(exact !== null) : null
    // Games poll, so the program stays compiled between requests.
    if (!this.wanted) return
    gpu.keepProgram(program)
    gpu.keep(this.target)
  }

  async read(gpu: Device): Promise<FullStatistics> {
    const [last, unmasked] = [{ ...this.last }, this.unmasked]
    this.wanted = true
    let pending: Promise<Float32Array>
    gpu.begin()
    try {
      pending = gpu.read(gpu.draw(this.program, this.target))
    } finally {
      gpu.end()
    }
    const values = await pending
    const marked = values.subarray(FIRST_BLOCK).reduce((sum, share) => sum + share, 0)
    return statisticsOf(
      values,
      values.subarray(FIRST_BIN, FIRST_BLOCK),
      unmasked ?? Math.min(marked, 1),
      last,
    )
  }
}
