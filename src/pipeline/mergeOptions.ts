import { laidOver, namedIn, type Values } from '../options/groups.js'
import { LIFTED, type SelectiveToneMappingOptions } from './settings.js'

/**
 * One set of options from several, group by group. A later value wins. Spreading is not enough for two sets that both have
 * `metering`, since one group would replace the other.
 *
 * @example
 * ```ts
 * import { mergeOptions, presets, SelectiveAshikhminEffect } from 'selective-tone-mapping'
 *
 * const effect = new SelectiveAshikhminEffect(mergeOptions(presets.keepLook, presets.humanEye, { luminanceScale: 1 }))
 * ```
 */
export function mergeOptions(...sets: readonly SelectiveToneMappingOptions[]): SelectiveToneMappingOptions {
  const merged = sets.reduce<Values>(
    (below, set) => laidOver(LIFTED, below, namedIn(LIFTED, set ?? {}, '')),
    {},
  )
  // Back to the short forms: `true` or `false` alone, and an object that switches its group on by itself.
  for (const [name, group] of Object.entries(merged)) {
    const { enabled, ...rest } = 'fields' in LIFTED.fields[name] ? (group as Values) : {}
    if (enabled !== undefined)
      merged[name] = Object.keys(rest).length === 0 ? enabled : enabled ? rest : group
  }
  return merged
}
