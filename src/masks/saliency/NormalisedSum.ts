import { Vector2 } from 'three'
import type { Device } from '../../gpu/Device.js'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import combineMaps from './combineMaps.frag'
import peakRows from './peakRows.frag'
import peakWeights from './peakWeights.frag'

/** One step of combineMaps.frag, after Itti's N() has weighed each map of an atlas by how much one peak stands out. */
export class NormalisedSum {
  private readonly rows = new Target('SaliencyRows', { channels: 4, precision: 'float' })
  private readonly weights = new Target('SaliencyWeights', { channels: 4, precision: 'float' })
  private readonly inputs = { maps: sampler(), tileSize: uniform(new Vector2()) }
  private readonly findPeaks = new Program('SaliencyPeaks', peakRows, this.inputs)
  private readonly weigh = new Program('SaliencyWeights', peakWeights, {
    tileSize: this.inputs.tileSize,
    rows: uniform(this.rows.texture),
  })
  private readonly sum = new Program('SaliencySum', combineMaps, {
    maps: this.inputs.maps,
    weights: uniform(this.weights.texture),
  })

  constructor(step: number) {
    this.sum.define('STEP', step)
  }

  /** Returns the program that draws the sum. */
  weighed(gpu: Device, atlas: Target, tileSize: Vector2): Program {
    const columns = atlas.width / tileSize.x
    this.inputs.maps.value = atlas.texture
    this.inputs.tileSize.value.copy(tileSize)
    gpu.draw(this.findPeaks, this.rows.sized(3 * columns, atlas.height))
    gpu.draw(this.weigh, this.weights.sized(2 * columns, atlas.height / tileSize.y))
    return this.sum
  }
}
