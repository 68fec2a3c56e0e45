import { copyGroup } from './blendGroup.js'
import {
  defaultsOf,
  laidOver,
  namedIn,
  pathOf,
  unknownOption,
  withoutConflict,
  type Group,
  type Rule,
  type Schema,
  type Values,
} from './groups.js'
import { toJSON } from './json.js'

/**
 * An object whose properties read `stored`, and hand what is assigned to `change`, as options of the group.
 * An unknown name is refused, as it is in a constructor.
 */
export function propertiesOf(
  group: Group<Values>,
  stored: Values,
  path: string,
  change: (options: Values) => void,
): Values {
  // Only a name that is not among the properties reaches the prototype.
  const guard = new Proxy(
    {},
    {
      set(target, key, value, receiver) {
        if (typeof key === 'string') throw unknownOption(group, path, key)
        return Reflect.set(target, key, value, receiver)
      },
    },
  )
  const properties: Values = Object.create(guard)
  for (const [key, rule] of Object.entries<Rule>(group.fields)) {
    // Naming `enabled` keeps it: only an options object switches a group on by itself.
    const set = (value: unknown): void =>
      change('enabled' in stored ? { enabled: stored.enabled, [key]: value } : { [key]: value })
    const inner = 'fields' in rule && propertiesOf(rule, stored[key] as Values, pathOf(path, key), set)
    Object.defineProperty(properties, key, { enumerable: true, get: () => inner || stored[key], set })
  }
  return properties
}

/** Returns `current` with `options` laid over it, or throws. Changes nothing. */
function merged(group: Group<Values>, current: unknown, options: unknown, path: string): Values {
  return withoutConflict(group, laidOver(group, current as Values, namedIn(group, options, path)))
}

/** `options` checked against `fields`, with the defaults filled in. */
export function checked<T>(name: string, fields: Schema<T>, options: Partial<T>): T {
  const group = { fields } as Group<Values>
  return merged(group, defaultsOf(group), options, name) as T
}

/** Options as properties that check what is assigned. A refused change leaves every value as it was. */
export function live<T>(name: string, typed: Group<T>, options: Partial<T>): T {
  const group = typed as Group<Values>
  const stored = merged(group, defaultsOf(group), options, name)
  return propertiesOf(group, stored, name, (change) =>
    copyGroup(group, merged(group, stored, change, name), stored),
  ) as T
}

/** What a factory returns: its options, beside fixed `members` that the pipeline reads. */
export function madeBy<T extends object, Members>(
  name: string,
  options: T,
  members: Members,
): T & Members & { readonly name: string } {
  Object.defineProperties(options, Object.getOwnPropertyDescriptors({ ...members, name, toJSON }))
  return Object.freeze(options) as T & Members & { name: string }
}
