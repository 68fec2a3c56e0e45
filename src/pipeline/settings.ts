import { debugField, type DebugView } from '../debug/DebugViews.js'
import { displayFields, type DisplaySettings } from '../display/settings.js'
import type { Display, Operator } from '../frame/contracts/Operator.js'
import { frameFields, viewsConflict, type FrameSettings } from '../frame/settings.js'
import { maskGroup, type MaskSettings } from '../masks/settings.js'
import { meterFields, type MeterSettings } from '../metering/settings.js'
import { ashikhmin } from '../operators/ashikhmin/ashikhmin.js'
import { ashikhminFields, type AshikhminSettings } from '../operators/ashikhmin/settings.js'
import { objectWith } from '../options/fields.js'
import type { Group, Values } from '../options/groups.js'
import { eyeFields, type EyeSettings } from '../perception/settings.js'
import { sobelMask } from '../masks/sobel/sobelMask.js'

/** Every stage's options together. */
export interface Settings extends FrameSettings, MeterSettings, EyeSettings, DisplaySettings {
  /** The tone-mapping operator. Default `ashikhmin()`. */
  operator: Operator
  /** Which intermediate picture to show. Default `'none'`. */
  debug: DebugView
  /** Which pixels get the costly estimate. */
  mask: MaskSettings
}

export type GroupName = 'mask' | 'metering' | 'adaptation' | 'glare' | 'acuity' | 'blueShift' | 'whiteBalance'

/** A sub-effect is given as `true`, `false`, or an object, which also switches it on. */
export type Switch<T> = boolean | Partial<T>

/** The options of every effect, pass and node. Each is also a live property of it. */
export interface SelectiveToneMappingOptions extends Partial<Omit<Settings, GroupName>> {
  /** Ashikhmin's largest scale, 1 to 32. Default 10. */
  iterations?: number
  /** The local contrast at which Ashikhmin's neighbourhood stops growing, 0 to 10. Default 0.5. */
  contrastThreshold?: number
  /** Which pixels get the costly estimate. */
  mask?: Partial<MaskSettings>
  /** How the automatic exposure is found. */
  metering?: Partial<Settings['metering']>
  /** Makes the exposure follow the light gradually. On by default. */
  adaptation?: Switch<Settings['adaptation']>
  /** Lays a veil round bright lights. Off by default. */
  glare?: Switch<Settings['glare']>
  /** Blurs what is too dark to see sharply. Off by default. */
  acuity?: Switch<Settings['acuity']>
  /** Takes the colour from dim light, and turns it blue. Off by default. */
  blueShift?: Switch<Settings['blueShift']>
  /** The colour of the light that shows as white. */
  whiteBalance?: Partial<Settings['whiteBalance']>
}

/** The options without `operator`, which is then `ashikhmin()`. */
export type SelectiveAshikhminOptions = Omit<SelectiveToneMappingOptions, 'operator'>

function settingsGroup(): Group<Settings> {
  return {
    fields: {
      operator: objectWith<Operator>('withStage', 'an operator such as reinhard()', ashikhmin()),
      ...frameFields(),
      ...meterFields(),
      ...displayFields(),
      ...eyeFields(),
      mask: maskGroup(),
      debug: debugField(),
    },
    conflict: (settings) => outputConflict(settings) ?? viewsConflict(settings.views),
  }
}

/** The description of every option. */
export const SETTINGS = /* @__PURE__ */ settingsGroup() as unknown as Group<Values>

function liftedGroup(): Group<Values> {
  return { fields: { ...SETTINGS.fields, ...ashikhminFields() } }
}

/** The same with Ashikhmin's two parameters beside the others, as a game may give them. */
export const LIFTED = /* @__PURE__ */ liftedGroup()
export type LiftedSettings = Settings & AshikhminSettings

export const displayOf = ({ operator, profile }: Settings): Display | undefined => operator.displayIn(profile)

/** The options that only the default operator can honour, with the values that ask nothing of it. */
const NEUTRAL_VALUES = [
  ['output', 'display'],
  ['shadows', 0],
  ['highlights', 1],
  ['spareForeground', 0],
] as const

export function outputConflict(settings: Settings): string | undefined {
  if (settings.ceiling !== null && settings.output !== 'scene')
    return 'ceiling limits the light that is passed on to your own curve. Set output to "scene" with it, or set ceiling to null.'
  if (settings.headroom > 1 && settings.profile === 'paper')
    return 'the curves of profile "paper" cannot use headroom. Set it to 1.'
  const asked = NEUTRAL_VALUES.find(([name, neutral]) => settings[name] !== neutral)
  const obstacle = obstacleIn(settings)
  if (asked === undefined || obstacle === undefined) return undefined
  const [name, neutral] = asked
  return `${name} ${JSON.stringify(settings[name])} cannot apply, since ${obstacle.cause}. ${obstacle.cure}, or set ${name} to ${JSON.stringify(neutral)}.`
}

function obstacleIn(settings: Settings): { cause: string; cure: string } | undefined {
  const { output, headroom, profile, operator } = settings
  if (profile === 'paper')
    return { cause: 'profile "paper" always ends in its own curve', cure: 'Set profile to "game"' }
  if (headroom > 1 && output === 'scene')
    return { cause: "headroom is up to the game's own tone mapper", cure: 'Set headroom to 1' }
  if (!displayOf(settings)?.keepsMidtones)
    return { cause: `${operator.name}() always ends in its own curve`, cure: 'Use ashikhmin()' }
  return undefined
}

/** `presets.paper`, which also lies under any options that ask for its profile. */
export function paperOptions(): Readonly<SelectiveAshikhminOptions> {
  const { freeze } = Object
  return freeze({
    profile: 'paper',
    luminanceScale: 1,
    adaptation: false,
    metering: freeze({ method: 'extrema' }),
    mask: freeze({ source: sobelMask({ logarithmic: false }), resolution: 1, unmarked: 'own' }),
  })
}
