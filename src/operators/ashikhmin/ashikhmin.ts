import type { Texture } from 'three'
import {
  createOperator,
  type Display,
  type MarkedPixels,
  type Operator,
  type OperatorStage,
} from '../../frame/contracts/Operator.js'
import type { Frame } from '../../frame/Frame.js'
import type { Approximation } from '../../frame/results.js'
import type { Program } from '../../gpu/Program.js'
import { compressing } from './compression/chunks.js'
import { HighlightCompression } from './compression/HighlightCompression.js'
import tableEntries from './compression/tableEntries.glsl?raw'
import curve from './curve.glsl?raw'
import display from './display.glsl?raw'
import entries from './local-contrast/entries.glsl?raw'
import estimate from './local-contrast/estimate.glsl?raw'
import { LocalContrast } from './local-contrast/LocalContrast.js'
import { ExactSearch } from './paper/ExactSearch.js'
import { WideBlur } from './paper/WideBlur.js'
import { ashikhminFields, type AshikhminSettings } from './settings.js'

export type AshikhminOperator = Operator & AshikhminSettings

const GAME_DISPLAY: Display = {
  source: display,
  estimate: entries + estimate,
  keepsMidtones: true,
  smoothsEdges: true,
}

const isGame = (frame: Frame): boolean => frame.settings.profile === 'game'

/** The paper's profile searches as the thesis does. The game's is highlight compression with local contrast. */
class AshikhminStage implements OperatorStage<AshikhminSettings> {
  private readonly search = new ExactSearch()
  private readonly blur = new WideBlur()
  private readonly compression = new HighlightCompression()
  private readonly contrast = new LocalContrast(this.compression)

  readonly curve = compressing + tableEntries + curve
  readonly uniforms = this.compression.uniforms
  readonly shadowCells = this.contrast.shadows.result.texture
  tableParts = 1

  configure(frame: Frame, { contrastThreshold }: AshikhminSettings): void {
    this.compression.configure(frame, contrastThreshold)
    this.tableParts = frame.settings.shadows > 0 ? 2 : 1
  }

  histogramSampler(frame: Frame): Program | null {
    return isGame(frame) && !frame.tiled ? this.compression.sampler : null
  }

  adapt(frame: Frame): Texture | null {
    if (isGame(frame)) return this.compression.measure(frame)
    this.compression.forget()
    return null
  }

  approximate(frame: Frame, settings: AshikhminSettings, shown: boolean): Approximation | null {
    if (isGame(frame)) return this.contrast.approximate(frame, settings)
    return shown ? this.blur.render(frame, settings.iterations) : null
  }

  estimate(frame: Frame, settings: AshikhminSettings, marked: MarkedPixels): void {
    if (isGame(frame)) this.contrast.estimate(frame, settings, marked)
    else this.search.render(frame, settings, marked)
  }
}

function displayOf(_settings: AshikhminSettings, profile: string): Display | undefined {
  return profile === 'game' ? GAME_DISPLAY : undefined
}

const createStage = (): AshikhminStage => new AshikhminStage()

/**
 * The default operator. Under `presets.paper` it is that of Ashikhmin, "A Tone Mapping Algorithm for High Contrast Images".
 * Otherwise it is this package's own, built on his idea: it compresses overexposed regions and puts back their local contrast.
 */
export function ashikhmin(options: Partial<AshikhminSettings> = {}): AshikhminOperator {
  return createOperator('ashikhmin', { fields: ashikhminFields() }, options, { createStage, displayOf })
}

export function isAshikhmin(operator: Operator): operator is AshikhminOperator {
  return operator.name === 'ashikhmin'
}
