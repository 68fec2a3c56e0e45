import { Vector2 } from 'three'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { CELL } from '../../frame/BrightnessCells.js'
import type { Frame } from '../../frame/Frame.js'
import type { Approximation, Region } from '../../frame/Operator.js'
import type { AshikhminSettings } from './ashikhmin.js'
import detail from './detail.glsl?raw'
import gatherTiles from './gatherTiles.frag?raw'
import grow from './grow.frag?raw'
import guide from './guide.glsl?raw'
import tiles from './tiles.glsl?raw'
import { estimating } from '../../frame/chunks.js'

/** The bins wrap around after at least this many stops. Neighbours so far apart are a sun and its sky. */
const LEAST_PERIOD = 14.5
/** A lower contrast threshold than this gives is left to the display's limit. */
const MOST_BINS_A_STOP = 2.5

/** Ashikhmin's search on tiles' histograms, where a neighbourhood reaches a whole region for a few taps. */
export class RegionSearch {
  private readonly histograms = new Target('AshikhminTiles', { channels: 4 })
  private readonly coarse = new Target('AshikhminRegions', { channels: 4 })
  private readonly inputs = {
    cells: sampler(),
    histograms: uniform(this.histograms.texture),
    tileCells: uniform(0),
    tiles: uniform(new Vector2()),
    layers: uniform(0),
    binsAStop: uniform(0),
  }
  private readonly curveTable = sampler()
  private readonly approximation: Approximation = {
    adaptation: this.coarse.texture,
    guide: {
      texture: this.coarse.texture,
      sensitivity: 3.2,
      reader: detail + guide,
      uniforms: { curveTable: this.curveTable },
    },
  }
  private readonly gatherTiles = new Program('AshikhminTiles', tiles + gatherTiles, this.inputs)
  private readonly perCell = new Program('AshikhminRegions', tiles + grow, this.inputs).define(
    'PER_PIXEL',
    false,
  )
  private readonly perPixel = new Program('AshikhminEdges', estimating + tiles + grow, this.inputs).define(
    'PER_PIXEL',
    true,
  )

  /** Call first. */
  gather({ gpu, layout, cells }: Frame, { iterations, contrastThreshold }: AshikhminSettings): void {
    const { inputs } = this
    // A tile is 4 pixels at one iteration, and 20 at the default ten.
    const tileCells = (4 * iterations + 5) / 9
    const tilePixels = tileCells * layout.cellPixels(CELL)
    const columns = Math.ceil(layout.gridWidth / tilePixels)
    const rows = Math.ceil(layout.gridHeight / tilePixels)
    const binsAStop = Math.min(0.8 / Math.log2(1 + contrastThreshold), MOST_BINS_A_STOP)
    const layers = Math.max(Math.ceil((LEAST_PERIOD * binsAStop) / 4), 2)
    inputs.cells.value = cells.texture
    inputs.tileCells.value = tileCells
    inputs.tiles.value.set(columns, rows)
    inputs.binsAStop.value = binsAStop
    inputs.layers.value = layers
    this.gatherTiles.define('TAPS', Math.ceil(tileCells))
    gpu.draw(this.gatherTiles, this.histograms.perView(layout, columns, rows * (layers + 1)))
  }

  /** The search for each cell. */
  approximate({ gpu, layout, curve }: Frame): Approximation {
    this.curveTable.value = curve
    gpu.draw(this.perCell, this.coarse.overGrid(layout, CELL))
    return this.approximation
  }

  /** The search for each pixel. */
  estimate(region: Region): void {
    region.draw(this.perPixel)
  }
}
