// From the options that a game gives to whole settings, and back.
import { failure } from '../messages.js'
import { ashikhmin, isAshikhmin, type AshikhminOperator } from '../operators/ashikhmin/ashikhmin.js'
import { differences } from '../options/differences.js'
import { defaultsOf, laidOver, namedIn, withoutConflict, type Group, type Values } from '../options/groups.js'
import { withoutTexturesInJson } from '../options/json.js'
import {
  LIFTED,
  paperOptions,
  SETTINGS,
  type SelectiveToneMappingOptions,
  type Settings,
} from './settings.js'

const DEFAULTS: Record<string, Values> = {}

/** The paper's options lie underneath, so `{ ...presets.paper, mask: { … } }` changes only what it names. */
function defaultsIn(profile: unknown): Values {
  DEFAULTS.game ??= defaultsOf(SETTINGS) as Values
  if (profile !== 'paper') return DEFAULTS.game
  return (DEFAULTS.paper ??= laidOver(SETTINGS, DEFAULTS.game, namedIn(SETTINGS, paperOptions(), '')))
}

export function requireAshikhmin(operator: Settings['operator']): AshikhminOperator {
  if (isAshikhmin(operator)) return operator
  throw failure(
    `iterations and contrastThreshold belong to ashikhmin(), but the operator is ${operator.name}. Leave them out.`,
  )
}

/** What the options name, checked, with Ashikhmin's two parameters inside an operator of their own. */
export function namedSettings(options: SelectiveToneMappingOptions): Values {
  const isUnset = options?.operator === null
  const { iterations, contrastThreshold, ...named } = namedIn(
    LIFTED,
    isUnset ? { ...options, operator: undefined } : options,
    '',
  )
  if ((iterations ?? contrastThreshold) === undefined) return named
  const base = named.operator ? requireAshikhmin(named.operator as Settings['operator']) : undefined
  const parameters = {
    iterations: iterations ?? base?.iterations,
    contrastThreshold: contrastThreshold ?? base?.contrastThreshold,
  }
  return { ...named, operator: ashikhmin(parameters as Partial<AshikhminOperator>) }
}

/** Every setting, with the defaults of its profile where it is not named. Groups that are not named are shared. */
export function resolved(named: Values): Values {
  return withoutConflict(SETTINGS, laidOver(SETTINGS, defaultsIn(named.profile), named))
}

/** The same values in the shape of `LIFTED`. Ashikhmin's operator is then told by its parameters alone. */
export function lifted(settings: Values): Values {
  const operator = settings.operator as Settings['operator'] | undefined
  if (!operator || !isAshikhmin(operator)) return settings
  const { iterations = operator.iterations, contrastThreshold = operator.contrastThreshold } = settings
  return { ...settings, operator: undefined, iterations, contrastThreshold }
}

/** The least that a constructor must be given to make these settings, which are `lifted()`. */
export function leastOptions(settings: Values): SelectiveToneMappingOptions {
  const defaults = lifted(defaultsIn(settings.profile))
  const options = differences(settings, defaults)
  if (options.operator === undefined) delete options.operator
  for (const name in options) {
    if ('fields' in (LIFTED.fields[name] as Group<Values>))
      options[name] = leastOfGroup(settings[name] as Values, defaults[name] as Values)
  }
  if (settings.profile === 'paper') options.profile = 'paper'
  return withoutTexturesInJson(options)
}

function leastOfGroup(group: Values, defaults: Values): unknown {
  if (!('enabled' in group)) return withoutTexturesInJson(differences(group, defaults))
  // An object switches a sub-effect on, unless it says otherwise.
  const changed = differences(group, { ...defaults, enabled: group.enabled })
  if (Object.keys(changed).length === 0) return group.enabled
  return group.enabled ? changed : { enabled: false, ...changed }
}
