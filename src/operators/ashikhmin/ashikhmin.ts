import { configurable } from '../../options/live.js'
import type { Frame } from '../../frame/Frame.js'
import {
  operatorMembers,
  type Display,
  type Operator,
  type OperatorStage,
  type Region,
} from '../../frame/contracts/Operator.js'
import type { Approximation } from '../../frame/results.js'
import curve from './curve.glsl?raw'
import display from './display.glsl?raw'
import { ExactSearch } from './paper/ExactSearch.js'
import { WideBlur } from './paper/WideBlur.js'
import detail from './regions/detail.glsl?raw'
import { Regions } from './regions/Regions.js'
import { ashikhminFields, type AshikhminSettings } from './settings.js'
import { Squeeze, SQUEEZE } from './squeeze/Squeeze.js'

export type AshikhminOperator = Operator & AshikhminSettings

const GAME_DISPLAY: Display = { source: display, detail, squeezes: true }

/** The paper's profile searches as the thesis does. The game's exposes whole regions. */
class AshikhminStage implements OperatorStage<AshikhminSettings> {
  readonly curve = SQUEEZE + curve
  readonly gauge = new Squeeze()
  readonly uniforms = this.gauge.uniforms
  tableParts = 1

  private readonly exact = new ExactSearch()
  private readonly blur = new WideBlur()
  private readonly regions = new Regions(this.uniforms)
  readonly shared = this.regions.dark.result.texture

  configure(frame: Frame, { contrastThreshold }: AshikhminSettings): void {
    this.gauge.configure(frame, contrastThreshold)
    this.tableParts = frame.settings.shadows > 0 ? 2 : 1
  }

  approximate(frame: Frame, settings: AshikhminSettings, shown: boolean): Approximation | null {
    if (frame.settings.profile === 'game') return this.regions.approximate(frame, settings)
    return shown ? this.blur.render(frame, settings.iterations) : null
  }

  estimate(frame: Frame, settings: AshikhminSettings, region: Region): void {
    if (frame.settings.profile === 'game') this.regions.estimate(frame, settings, region)
    else this.exact.render(frame, settings, region)
  }
}

function displayOf(_settings: AshikhminSettings, profile: string): Display | undefined {
  return profile === 'game' ? GAME_DISPLAY : undefined
}

function createStage(): AshikhminStage {
  return new AshikhminStage()
}

/** Ashikhmin, "A Tone Mapping Algorithm for High Contrast Images": each pixel adapts to its widest uniform neighbourhood. */
export function ashikhmin(options: Partial<AshikhminSettings> = {}): AshikhminOperator {
  const group = { fields: ashikhminFields() }
  return configurable('ashikhmin', group, options, operatorMembers(createStage, displayOf))
}

export function isAshikhmin(operator: Operator): operator is AshikhminOperator {
  return operator.name === 'ashikhmin'
}
