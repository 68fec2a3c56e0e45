import { failure } from '../messages.js'
import { ashikhmin, isAshikhmin, type AshikhminOperator } from '../operators/ashikhmin/ashikhmin.js'
import { differences } from '../options/differences.js'
import { LiveOptions } from '../options/live.js'
import {
  GROUP_NAMES,
  paperOptions,
  settingsGroup,
  type SelectiveToneMappingOptions,
  type Settings,
} from './settings.js'

const PAPER = /* @__PURE__ */ paperOptions()

/** One effect's settings, with Ashikhmin's two parameters lifted from the operator to the top level. */
export class EffectOptions {
  private readonly live = new LiveOptions(settingsGroup())
  readonly settings: Settings = this.live.values

  /** Whether the user gave this option, or left it to its default. */
  isGiven(name: keyof Settings): boolean {
    return this.live.given.has(name)
  }

  /** Whatever `options` leaves out returns to its default. */
  replace(options: SelectiveToneMappingOptions): void {
    if (typeof options !== 'object' || options === null) throw failure('options must be an object.')
    const { iterations, contrastThreshold, ...rest } = options
    rest.operator ??= ashikhmin()
    if (iterations !== undefined || contrastThreshold !== undefined) {
      const base = requireAshikhmin(rest.operator)
      rest.operator = ashikhmin({
        iterations: iterations === undefined ? base.iterations : iterations,
        contrastThreshold: contrastThreshold === undefined ? base.contrastThreshold : contrastThreshold,
      })
    }
    // The paper's groups lie underneath, so `{ ...presets.paper, mask: { … } }` changes only what it names.
    this.live.replace(rest.profile === 'paper' ? PAPER : undefined, rest)
  }

  /** The least that `replace()` must be given to make these settings again. */
  read(): SelectiveToneMappingOptions {
    const { settings } = this
    const { profile, operator, pixelsPerDegree } = settings
    const blank = new EffectOptions()
    blank.replace({ profile })
    const defaults = blank.settings
    const options = differences(settings, defaults)
    for (const name of GROUP_NAMES)
      if (name in options) options[name] = readGroup(settings[name], defaults[name])
    if (isAshikhmin(operator)) {
      delete options.operator
      Object.assign(options, differences(operator, defaults.operator))
    }
    if (profile === 'paper') options.profile = profile
    // Given, even its default overrides a headset's own.
    if (this.isGiven('pixelsPerDegree')) options.pixelsPerDegree = pixelsPerDegree
    return options
  }
}

function readGroup(group: object, defaults: object): unknown {
  if (!('enabled' in group)) return differences(group, defaults)
  // An object switches a sub-effect on, unless it says otherwise.
  const changed = differences(group, { ...defaults, enabled: group.enabled })
  if (Object.keys(changed).length === 0) return group.enabled
  return group.enabled ? changed : { enabled: false, ...changed }
}

export function requireAshikhmin(operator: Settings['operator']): AshikhminOperator {
  if (isAshikhmin(operator)) return operator
  throw failure(
    `iterations and contrastThreshold belong to ashikhmin(), but the operator is ${operator.name}. Leave them out.`,
  )
}
