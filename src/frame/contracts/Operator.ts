import type { Chunk, Glsl } from '../../gpu/glsl.js'
import type { Program } from '../../gpu/Program.js'
import type { Group } from '../../options/groups.js'
import { live, madeBy } from '../../options/live.js'
import type { Frame } from '../Frame.js'
import type { Approximation, Curve, Metered } from '../results.js'
import type { Profile } from '../settings.js'
import type { StageSlot } from './StageSlot.js'

/** A local estimate for each pixel, and a curve. Make one with a factory such as `ashikhmin()`. */
export interface Operator {
  /** The name of the factory that made it. */
  readonly name: string
  /** @internal */
  withStage(slot: StageSlot, profile: Profile, use: StageUser): void
  /** @internal */
  displayIn(profile: Profile): Display | undefined
}

/** Is handed an operator's stage, along with the settings that the stage takes. */
export type StageUser = <Settings>(stage: OperatorStage<Settings>, settings: Settings) => void

/** How the composite shows an operator's pixels. */
export interface Display {
  /** Defines `vec3 display(vec3 color, float level, float estimate)`. */
  readonly source: Glsl
  /** In place of adaptation.glsl, for an operator whose estimate is not an adaptation luminance. It has a cheap one in local mode too. */
  readonly estimate?: Glsl
  /** Defines `withForegroundSpared()` and `withOwnLightSpared()`, for an operator that can spare a pixel from compression. `source` then defines `displaySparing()` too. */
  readonly sparing?: Glsl
  /** Whether it leaves all but the overexposed and the dark regions alone. Only then can it give `output: 'scene'`. */
  readonly keepsMidtones?: boolean
  /** Whether the operator's exact step honours `Frame.smoothsEdges`. */
  readonly smoothsEdges?: boolean
}

/** What an operator measures of the frame as a whole. It runs inside the meter's own passes, and so adds none. */
export interface Survey {
  /** Defines `vec4 operatorSample(vec3 colors[SAMPLE_TAPS], float counts)`, for its layer of the histograms. Null if it needs none. */
  readonly sampler: Chunk | null
  /** Defines `float adaptOperator(Adapting eye)`, which stores the operator's slots, and returns the stops that it has yet to ease. */
  readonly adaptation: Chunk
}

/** An operator's GPU side, one for each effect that uses it. Its methods are listed in the order of a frame. */
export interface OperatorStage<Settings> {
  /** Defines `float toneCurve(float adaptation, Metered scene)`: scene units to display luminance. */
  readonly curve: Chunk
  /** Whether `curve` also defines `vec3 tableEntry(float stops, float darkened, float contrast, int part)`, for the table's last three channels. */
  readonly fillsTable?: boolean
  /** Parts of the table, 1 by default. */
  readonly tableParts?: number
  /** The power to which a pixel's contrast against its neighbourhood is shown, outside the paper's profile. Default 1. */
  readonly detailGain?: number
  /** Takes this frame's settings. */
  configure?(frame: Frame, settings: Settings): void
  survey?(frame: Frame): Survey
  /** The cheap estimate. Unless it is `shown`, only the mask sees it, and it may be null. */
  approximate(
    frame: Frame,
    settings: Settings,
    metered: Metered,
    curve: Curve,
    shown: boolean,
  ): Approximation | null
  /** The program of the costly estimate, ready to draw on the marked pixels. It writes a result of estimate.glsl. */
  estimate(frame: Frame, settings: Settings, metered: Metered, curve: Curve): Program
}

/** What an operator is in one profile. */
export interface Variant<Settings> {
  readonly createStage: () => OperatorStage<Settings>
  /** Left out for the papers' own display. */
  readonly display?: Display
}

export type VariantOf<Settings> = (profile: Profile, settings: Settings) => Variant<Settings>
type Varied<Settings> = Settings & { readonly variantOf: VariantOf<Settings> }

// All operators share these two, so that operators with equal settings have equal members.
function withStage<Settings>(
  this: Varied<Settings>,
  slot: StageSlot,
  profile: Profile,
  use: StageUser,
): void {
  use<Settings>(slot.get(this.variantOf(profile, this).createStage), this)
}

function displayIn<Settings>(this: Varied<Settings>, profile: Profile): Display | undefined {
  return this.variantOf(profile, this).display
}

/** An operator whose settings are live properties. */
export function createOperator<Settings extends object>(
  name: string,
  group: Group<Settings>,
  options: Partial<Settings>,
  variantOf: VariantOf<Settings>,
): Operator & Settings {
  return madeBy(name, live(name, group, options), { variantOf, withStage, displayIn })
}
