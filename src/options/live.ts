import { failure } from '../messages.js'
import type { Field } from './fields.js'

/** Options nested under one name. With an `enabled` field, `true` and `false` stand for the whole group. */
export interface Group<T> {
  readonly fields: Schema<T>
  /** Checks a rule that spans fields, and returns what is wrong. */
  conflict?(values: T): string | undefined
}

export type Schema<T> = { readonly [K in keyof T]-?: Field<T[K]> | Group<T[K]> }

type Values = Record<string, unknown>
type Rule = Field<unknown> | Group<Values>

function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function (call it)'
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'this array' : 'this object'
  return typeof value === 'string' ? `"${value}"` : String(value)
}

/** A list's plain items are copied, so that they cannot change once they have been checked. */
function frozenIfPlain(item: unknown): unknown {
  const isData = (item as object | null)?.constructor === Object && !Object.isFrozen(item)
  return isData ? Object.freeze({ ...(item as object) }) : item
}

function join(path: string, key: string): string {
  return path === '' ? key : `${path}.${key}`
}

function defaultsOf(rule: Rule): unknown {
  if (!('fields' in rule)) return rule.initial
  return Object.fromEntries(Object.entries(rule.fields).map(([key, inner]) => [key, defaultsOf(inner)]))
}

/** Returns `current` with `input` laid over it, or throws. Changes nothing. */
function merge(rule: Rule, current: unknown, input: unknown, path: string): unknown {
  if (input === undefined) return current
  if (!('fields' in rule)) {
    if (!rule.accepts(input)) throw failure(`${path} must be ${rule.expects}, but is ${describe(input)}.`)
    return Array.isArray(input) ? Object.freeze(input.map(frozenIfPlain)) : input
  }
  const switchable = 'enabled' in rule.fields
  const merged = { ...(current as Values) }
  if (switchable && typeof input === 'boolean') return { ...merged, enabled: input }
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw failure(
      `${path || 'options'} must be ${switchable ? 'true, false or ' : ''}an object, but is ${describe(input)}.`,
    )
  }
  if (switchable) merged.enabled = true
  for (const [key, value] of Object.entries(input)) {
    if (!Object.hasOwn(rule.fields, key)) {
      throw failure(`${join(path, key)} is not an option. Use one of ${Object.keys(rule.fields).join(', ')}.`)
    }
    merged[key] = merge(rule.fields[key], merged[key], value, join(path, key))
  }
  const conflict = rule.conflict?.(merged)
  if (conflict !== undefined) throw failure(conflict)
  return merged
}

/** Options as properties that check what is assigned. A refused change leaves every value as it was. */
export class LiveOptions<T> {
  readonly values: T
  /** The keys that were assigned, or named at the last `replace()`. */
  readonly given = new Set<string>()
  private readonly group: Group<Values>
  private readonly stored: Values = {}
  private readonly children = new Map<string, LiveOptions<Values>>()

  constructor(
    group: Group<T>,
    private readonly path: string = '',
  ) {
    this.group = group as unknown as Group<Values>
    this.values = {} as T
    for (const [key, rule] of Object.entries(this.group.fields)) {
      if ('fields' in rule) this.children.set(key, new LiveOptions(rule as Group<Values>, join(path, key)))
      this.stored[key] = this.children.get(key)?.values ?? defaultsOf(rule)
      Object.defineProperty(this.values, key, {
        enumerable: true,
        get: () => this.stored[key],
        set: (value: unknown) => {
          // Naming `enabled` keeps it: only an options object switches a group on by itself.
          const change =
            'enabled' in this.stored ? { enabled: this.stored.enabled, [key]: value } : { [key]: value }
          this.store(merge(this.group, this.stored, change, path) as Values)
          this.given.add(key)
        },
      })
    }
  }

  /** Returns to the defaults, with each of `layers` laid over them in turn. */
  replace(...layers: unknown[]): this {
    const merged = layers.reduce(
      (below, layer) => merge(this.group, below, layer, this.path),
      defaultsOf(this.group),
    )
    this.store(merged as Values)
    this.given.clear()
    for (const layer of layers)
      for (const [key, value] of Object.entries(layer ?? {})) if (value !== undefined) this.given.add(key)
    return this
  }

  private store(values: Values): void {
    for (const key of Object.keys(this.stored)) {
      const child = this.children.get(key)
      if (child === undefined) this.stored[key] = values[key]
      else child.store(values[key] as Values)
    }
  }
}

/** What a factory returns: live `options`, beside fixed `members` that the pipeline reads. */
export function configurable<T, Members>(
  name: string,
  group: Group<T>,
  options: Partial<T>,
  members: Members,
): T & Members & { readonly name: string } {
  const { values } = new LiveOptions(group, name).replace(options)
  return Object.freeze(Object.assign(values as T & object, members, { name }))
}

/** `options` checked against `fields`, with the defaults filled in. */
export function checked<T>(name: string, fields: Schema<T>, options: Partial<T>): T {
  return { ...new LiveOptions({ fields }, name).replace(options).values }
}
