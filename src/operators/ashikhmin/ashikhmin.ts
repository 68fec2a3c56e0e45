import type { Region } from '../../masks/Region.js'
import { integer, number } from '../../options/fields.js'
import { configurable } from '../../options/live.js'
import type { Frame } from '../../pipeline/Frame.js'
import { operatorMembers, type Approximation, type Operator, type OperatorStage } from '../Operator.js'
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
  display: string | undefined
  detailLimit = 0

  private readonly exact = new ExactSearch()
  private readonly blur = new WideBlur()
  private readonly regions = new RegionSearch()

  configure(frame: Frame, settings: AshikhminSettings): void {
    const { profile, mode } = frame.settings
    this.display = profile === 'game' ? GAME_DISPLAY : undefined
    // No pixel differs from its region by more than the contrast at which regions end.
    this.detailLimit = 0.5 * Math.min(settings.contrastThreshold, 0.7) + 1e-5
    if (profile === 'game' && mode !== 'global') this.regions.gather(frame, settings)
  }

  approximate(frame: Frame, { iterations }: AshikhminSettings): Approximation | null {
    const { profile, mask } = frame.settings
    if (profile === 'game') return this.regions.approximate(frame)
    return mask.unmarked === 'own' ? null : this.blur.render(frame, iterations)
  }

  estimate(frame: Frame, settings: AshikhminSettings, region: Region): void {
    if (frame.settings.profile === 'game') this.regions.estimate(frame, region)
    else this.exact.render(frame, settings, region)
  }
}

function createStage(): AshikhminStage {
  return new AshikhminStage()
}

/** Ashikhmin, "A Tone Mapping Algorithm for High Contrast Images": each pixel adapts to its widest uniform neighbourhood. */
export function ashikhmin(options: Partial<AshikhminSettings> = {}): AshikhminOperator {
  const fields = { iterations: integer(10, 1, 32), contrastThreshold: number(0.5, 0, 10) }
  return configurable('ashikhmin', { fields }, options, operatorMembers(createStage))
}

export function isAshikhmin(operator: Operator): operator is AshikhminOperator {
  return operator.createStage === (createStage as unknown)
}
