import type { Region } from '../../masks/Region.js'
import { integer, number } from '../../options/fields.js'
import { configurable } from '../../options/live.js'
import type { Frame } from '../../pipeline/Frame.js'
import calibration from '../calibration.glsl?raw'
import { operatorMembers, type Approximation, type Operator, type OperatorStage } from '../Operator.js'
import curve from './curve.glsl?raw'
import { ExactSearch } from './ExactSearch.js'
import { FastSearch, searchesFast } from './FastSearch.js'

export interface AshikhminSettings {
  /** The largest scale, 1 to 32. Default 10. */
  iterations: number
  /** The local contrast at which a neighbourhood stops growing, 0 to 10. Default 0.5. */
  contrastThreshold: number
}

export type AshikhminOperator = Operator & AshikhminSettings

class AshikhminStage implements OperatorStage<AshikhminSettings> {
  readonly curve = calibration + curve
  // Gives back the texture that the shoulder and the halo guard take.
  readonly detailGain = 1.55
  private readonly exact = new ExactSearch()
  private readonly fast = new FastSearch()
  private readonly approximation: Approximation = { adaptation: null, guide: null }

  approximate(frame: Frame, { iterations }: AshikhminSettings): Approximation | null {
    const { profile, mask } = frame.settings
    if (profile === 'paper' && mask.unmarked === 'own') return null
    const widest = iterations > 2 ? this.fast.blur(frame, iterations) : frame.luminance.level(2)
    this.approximation.adaptation = this.approximation.guide = widest
    return this.approximation
  }

  estimate(frame: Frame, settings: AshikhminSettings, region: Region): void {
    const { mode, profile } = frame.settings
    const fast = mode === 'selective' && profile === 'game' && searchesFast(settings.iterations)
    const search = fast ? this.fast : this.exact
    search.render(frame, settings, region)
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
