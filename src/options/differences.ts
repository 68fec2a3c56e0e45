import type { Values } from './groups.js'

const isPlain = (value: unknown): value is Values =>
  Array.isArray(value) || (value as object | null)?.constructor === Object

/** Compares groups, lists and what factories make by their content, and anything else by identity. */
export function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isPlain(a) || !isPlain(b)) return false
  return (
    Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => same(a[key], b[key]))
  )
}

/** What a factory made is frozen, and has a name. */
const copyOf = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(copyOf) : isPlain(value) && !('name' in value) ? { ...value } : value

/** The entries of `values` that `defaults` does not have. Plain data is copied, so that the result can be edited. */
export function differences(values: object, defaults: object): Values {
  const changed = Object.entries(values).filter(([key, value]) => !same(value, Reflect.get(defaults, key)))
  return Object.fromEntries(changed.map(([key, value]) => [key, copyOf(value)]))
}
