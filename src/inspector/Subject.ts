import type { Controls } from '../hosts/controls.js'
import type { ToneMapper } from '../pipeline/ToneMapper.js'

/** The effect under inspection, as the panel's parts see it. */
export interface Subject {
  readonly effect: Controls
  /** What has no public name: its warnings, its overrides and what the host has found. */
  readonly mapper: ToneMapper
  /** Runs a change. An error is shown in the panel, and the result is then false. */
  attempt(change: () => void): boolean
}

/** The value at a path such as `glare.strength`. */
export const valueAt = (options: unknown, path: string): unknown =>
  path.split('.').reduce((value, key) => Reflect.get(Object(value), key), options)

export function assignAt(options: object, path: string, value: unknown): void {
  const keys = path.split('.')
  const last = keys.pop() as string
  const owner = (keys.length > 0 ? valueAt(options, keys.join('.')) : options) as Record<string, unknown>
  owner[last] = value
}
