// What the inspector changes in the running effect goes back into the settings, so that a link holds it.
import {
  mergeOptions,
  SelectiveToneMappingEffect,
  type SelectiveToneMappingOptions,
} from 'selective-tone-mapping'
import { toOptions, type Variables } from './recipe.js'
import { CONTROLS, type Control, type Key, type Settings } from './settings.js'

type Values = Record<string, unknown>

const SAME_NAMES = [
  'mode',
  'profile',
  'smoothEdges',
  'highlights',
  'shadows',
  'contrast',
  'detail',
  'saturation',
  'debug',
] as const
const SWITCHES = ['adaptation', 'glare', 'acuity', 'blueShift'] as const
const GROUPS = [...SWITCHES, 'mask', 'metering', 'whiteBalance']

function fits(key: Key, value: unknown): boolean {
  const control: Control = CONTROLS[key]
  return 'initial' in control
    ? Number(value) >= control.min && Number(value) <= control.max
    : control.includes(value as string)
}

const isPlain = (value: unknown): boolean => !('name' in Object(value))

/** The plain values of `running` that are not those of `expected`, among `names`. */
function changesOf(running: object, expected: object, names: string[]): Values {
  const changes = names.flatMap((name) => {
    const [own, other] = [running, expected].map((options) => Reflect.get(options, name))
    if (!GROUPS.includes(name))
      return isPlain(own) && isPlain(other) && JSON.stringify(own) !== JSON.stringify(other)
        ? [[name, own]]
        : []
    const inner = changesOf(own, other, Object.keys(own))
    // An object would switch its group on.
    return Object.keys(inner).length > 0
      ? [[name, 'enabled' in own ? { ...inner, enabled: own.enabled } : inner]]
      : []
  })
  return Object.fromEntries(changes)
}

/** The settings that make an effect with these options on this page. */
export function settingsFor(
  options: SelectiveToneMappingOptions,
  settings: Settings,
  variables: Variables,
): Partial<Settings> {
  const running = new SelectiveToneMappingEffect(options)
  const keepLook = running.output === 'scene'
  const known = [
    ...SAME_NAMES.map((name) => [name, running[name]]),
    ...SWITCHES.map((name) => [name, running[name].enabled]),
    ['darkNights', running.metering.key === 'absolute'],
    ['physical', running.lightUnits === 'physical'],
    ['keepLook', keepLook],
    ['keepCurve', keepLook && running.metering.minExposure === 0 && running.metering.strength > 0],
    ['dropIn', settings.dropIn && !keepLook],
  ].filter(([key, value]) => fits(key as Key, value))
  const next = { ...Object.fromEntries(known), tuned: '' }
  const expected = new SelectiveToneMappingEffect(toOptions({ ...settings, ...next }, variables))
  const names = Object.keys({ ...options, ...expected.getOptions() }).filter((name) => name !== 'views')
  const rest = changesOf(running, expected, names)
  return { ...next, tuned: Object.keys(rest).length > 0 ? JSON.stringify(rest) : '' }
}

/** Why a link's `tuned` cannot be used, if it cannot. */
export function faultOfTuned(text: string): string | undefined {
  try {
    if (text !== '') mergeOptions(JSON.parse(text))
    return undefined
  } catch (error) {
    return `The link's tuned options were left out: ${(error as Error).message}`
  }
}
