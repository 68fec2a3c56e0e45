import { Program, sampler, uniform } from '../gl/Program.js'
import { readFloats } from '../gl/readFloats.js'
import { Target } from '../gl/Target.js'
import type { Mask } from '../masks/Selection.js'
import metered from '../metering/metered.glsl?raw'
import type { Statistics } from '../options/types.js'
import type { Frame } from './Frame.js'
import statistics from './statistics.frag?raw'

const BLOCKS = 32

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
    gpu.keep(this.program)
    gpu.keep(this.target)
  }

  async read({ gpu }: Frame, mask: Mask | null, estimated: boolean): Promise<Statistics> {
    this.wanted = true
    this.program.define('BLOCKS', BLOCKS)
    this.program.uniforms.mask.value = mask?.texture ?? null
    this.program.uniforms.cutoff.value = mask?.cutoff ?? 0
    let pending: Promise<Float32Array>
    gpu.begin()
    try {
      pending = readFloats(gpu, gpu.draw(this.program, this.target))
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
      exposure: Math.log2(exposure),
      maskCoverage: mask === null ? Number(estimated) : Math.min(marked, 1),
    }
  }
}
