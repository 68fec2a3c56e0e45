import { uniform } from '../../gpu/Program.js'
import { configurable } from '../../options/live.js'
import type { Frame } from '../../frame/Frame.js'
import {
  operatorMembers,
  type Approximation,
  type Display,
  type Operator,
  type OperatorStage,
  type Region,
} from '../../frame/Operator.js'
import curve from './curve.glsl?raw'
import display from './display.glsl?raw'
import { ExactSearch } from './ExactSearch.js'
import { RegionSearch } from './RegionSearch.js'
import { ashikhminFields, type AshikhminSettings } from './settings.js'
import squeeze from './squeeze.glsl?raw'
import { WideBlur } from './WideBlur.js'

export type AshikhminOperator = Operator & AshikhminSettings

const GAME_DISPLAY: Display = { source: display, inStops: true, squeezes: true }

/** The paper's profile searches as the thesis does. The game's lets neighbourhoods grow to whole regions. */
class AshikhminStage implements OperatorStage<AshikhminSettings> {
  readonly curve = squeeze + curve
  readonly uniforms = { detail: uniform(1), endsInFilm: uniform(true) }

  private readonly exact = new ExactSearch()
  private readonly blur = new WideBlur()
  private readonly regions = new RegionSearch()

  configure({ settings }: Frame, _options: AshikhminSettings, detail: number): void {
    this.uniforms.detail.value = detail
    this.uniforms.endsInFilm.value = settings.output === 'display'
  }

  approximate(frame: Frame, settings: AshikhminSettings, shown: boolean): Approximation | null {
    if (frame.settings.profile === 'paper') return shown ? this.blur.render(frame, settings.iterations) : null
    // Up to a `detail` of 1, regions show only while something is blown.
    return this.regions.approximate(frame, settings, this.uniforms.detail.value <= 1 && !frame.inspected)
  }

  estimate(frame: Frame, settings: AshikhminSettings, region: Region): void {
    if (frame.settings.profile === 'paper') return this.exact.render(frame, settings, region)
    if (frame.approximation === null) this.regions.approximate(frame, settings, false)
    this.regions.estimate(region)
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
