import { integer, number } from '../../options/fields.js'
import { configurable } from '../../options/live.js'
import type { Frame } from '../../frame/Frame.js'
import {
  operatorMembers,
  type Approximation,
  type Operator,
  type OperatorStage,
  type Region,
} from '../../frame/Operator.js'
import curve from './curve.glsl?raw'
import detail from './detail.glsl?raw'
import display from './display.glsl?raw'
import { ExactSearch } from './ExactSearch.js'
import { RegionSearch } from './RegionSearch.js'
import { WideBlur } from './WideBlur.js'

export interface AshikhminSettings {
  /** The largest scale, 1 to 32. Default 10. */
  iterations: number
  /** The local contrast at which a neighbourhood stops growing, 0 to 10. Default 0.5. */
  contrastThreshold: number
}

export type AshikhminOperator = Operator & AshikhminSettings

const GAME_DISPLAY = detail + display

/** The paper's profile searches as the thesis does. The game's lets neighbourhoods grow to whole regions. */
class AshikhminStage implements OperatorStage<AshikhminSettings> {
  readonly curve = curve
  detailLimit = 0

  private readonly exact = new ExactSearch()
  private readonly blur = new WideBlur()
  private readonly regions = new RegionSearch()

  configure(frame: Frame, settings: AshikhminSettings): void {
    const { profile, mode } = frame.settings
    // No pixel differs from its region by more than the contrast at which regions end.
    this.detailLimit = 0.5 * Math.min(settings.contrastThreshold, 0.7) + 1e-5
    if (profile === 'game' && mode !== 'global') this.regions.gather(frame, settings)
  }

  approximate(frame: Frame, { iterations }: AshikhminSettings, shown: boolean): Approximation | null {
    if (frame.settings.profile === 'game') return this.regions.approximate(frame)
    return shown ? this.blur.render(frame, iterations) : null
  }

  estimate(frame: Frame, settings: AshikhminSettings, region: Region): void {
    if (frame.settings.profile === 'game') this.regions.estimate(region)
    else this.exact.render(frame, settings, region)
  }
}

function displayOf(_settings: AshikhminSettings, profile: string): string | undefined {
  return profile === 'game' ? GAME_DISPLAY : undefined
}

function createStage(): AshikhminStage {
  return new AshikhminStage()
}

/** Ashikhmin, "A Tone Mapping Algorithm for High Contrast Images": each pixel adapts to its widest uniform neighbourhood. */
export function ashikhmin(options: Partial<AshikhminSettings> = {}): AshikhminOperator {
  const fields = { iterations: integer(10, 1, 32), contrastThreshold: number(0.5, 0, 10) }
  return configurable('ashikhmin', { fields }, options, operatorMembers(createStage, displayOf))
}

export function isAshikhmin(operator: Operator): operator is AshikhminOperator {
  return operator.name === 'ashikhmin'
}
