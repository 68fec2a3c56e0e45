import type { Frame } from '../../frame/Frame.js'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import type { AshikhminSettings } from '../ashikhmin/settings.js'
import pack from './pack.frag'
import search from './search.glsl'
import { reachOf, searchShader } from './searchShader.js'

/** The thesis's search (4.5), with its twenty passes multiplied out into one. So it reads no pixel that the mask has skipped. */
export class ExactSearch {
  private readonly blocks = new Target('AshikhminBlocks', { channels: 4, precision: 'float' })
  private readonly inputs = {
    blocks: uniform(this.blocks.texture),
    margin: uniform(0),
    threshold: uniform(0),
  }
  private readonly pack = new Program('AshikhminBlocks', pack, {
    luminance: sampler(),
    margin: this.inputs.margin,
  })
  private program: Program | null = null
  private iterations = 0

  /** Draws what the search reads, and returns its program. */
  prepare(
    { gpu, layout, luminance, estimating }: Frame,
    { iterations, contrastThreshold }: AshikhminSettings,
  ): Program {
    const { inputs } = this
    const { viewWidth, viewHeight, viewCount } = layout
    if (this.program === null || iterations !== this.iterations)
      this.program = new Program('AshikhminSearch', [search, searchShader(iterations)], inputs)
    this.iterations = iterations
    // A frame at the device's limit has no room for the whole margin, and its border is then repeated.
    const spare = Math.min(Math.floor(gpu.maxSize / viewCount) - viewWidth, gpu.maxSize - viewHeight)
    const margin = Math.max(Math.min(reachOf(iterations) + 1, spare >> 1), 0)
    inputs.margin.value = margin
    inputs.threshold.value = contrastThreshold
    this.pack.uniforms.luminance.value = luminance.level(1)
    gpu.draw(this.pack, this.blocks.perView(layout, viewWidth + 2 * margin, viewHeight + 2 * margin))
    return this.program.use(estimating)
  }
}
