import { failure } from '../messages.js'
import type { Field } from './fields.js'

/** Options nested under one name. With an `enabled` field, `true` and `false` stand for the whole group. */
export interface Group<T> {
  readonly fields: Schema<T>
  /** Checks a rule that spans fields, and returns what is wrong. */
  conflict?(values: T): string | undefined
  /** Mends what a blend has left in conflict. The values that are not `named` give way. */
  settle?(values: T, named: Partial<T>): void
  /** With `enabled`: the values at which the group acts as if it were off, and through which it fades. */
  readonly idle?: Partial<T>
  /** With `enabled`: whether switching it compiles, so that a blend must keep it on. */
  readonly hasShaders?: boolean
}

export type Schema<T> = { readonly [K in keyof T]-?: Field<T[K]> | Group<T[K]> }
export type Values = Record<string, unknown>
export type Rule = Field<unknown> | Group<Values>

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

export const pathOf = (path: string, key: string): string => (path === '' ? key : `${path}.${key}`)

export function defaultsOf(rule: Rule): unknown {
  if (!('fields' in rule)) return rule.initial
  const values: Values = {}
  for (const key in rule.fields) values[key] = defaultsOf(rule.fields[key] as Rule)
  return values
}

export function unknownOption({ fields }: Group<Values>, path: string, key: string): Error {
  return failure(`${pathOf(path, key)} is not an option. Use one of ${Object.keys(fields).join(', ')}.`)
}

/** What `input` names in a group, checked field by field, and with `true` and `false` spelt out. */
export function namedIn(group: Group<Values>, input: unknown, path: string): Values {
  const switchable = 'enabled' in group.fields
  if (switchable && typeof input === 'boolean') return { enabled: input }
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw failure(
      `${path || 'options'} must be ${switchable ? 'true, false or ' : ''}an object, but is ${describe(input)}.`,
    )
  }
  const named: Values = switchable ? { enabled: true } : {}
  for (const [key, value] of Object.entries(input)) {
    if (!Object.hasOwn(group.fields, key)) throw unknownOption(group, path, key)
    if (value === undefined) continue
    const rule = group.fields[key] as Rule
    named[key] =
      'fields' in rule ? namedIn(rule, value, pathOf(path, key)) : accepted(rule, value, pathOf(path, key))
  }
  return named
}

function accepted(field: Field<unknown>, value: unknown, path: string): unknown {
  if (!field.accepts(value)) throw failure(`${path} must be ${field.expects}, but is ${describe(value)}.`)
  if (field.adopt) return field.adopt(value)
  return Array.isArray(value) ? Object.freeze(value.map(frozenIfPlain)) : value
}

/** Returns `below` with `named` laid over it, group by group. Changes neither. */
export function laidOver(group: Group<Values>, below: Values, named: Values): Values {
  const merged = { ...below, ...named }
  for (const key in named) {
    const rule = group.fields[key] as Rule
    if ('fields' in rule) merged[key] = laidOver(rule, (below[key] ?? {}) as Values, named[key] as Values)
  }
  return merged
}

/** Returns `values`, or throws if they break a rule that spans fields. */
export function withoutConflict(group: Group<Values>, values: Values): Values {
  for (const key in group.fields) {
    const rule = group.fields[key] as Rule
    if ('fields' in rule) withoutConflict(rule, values[key] as Values)
  }
  const conflict = group.conflict?.(values)
  if (conflict !== undefined) throw failure(conflict)
  return values
}

/** Every option of a group, by its path. */
export function fieldsOf(group: Group<Values>, path: string = ''): [string, Field<unknown>][] {
  return Object.entries<Rule>(group.fields).flatMap(([key, rule]) =>
    'fields' in rule
      ? fieldsOf(rule, pathOf(path, key))
      : [[pathOf(path, key), rule] as [string, Field<unknown>]],
  )
}
