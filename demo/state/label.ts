import { SelectiveToneMappingEffect } from 'selective-tone-mapping'
import { PerspectiveCamera, Scene } from 'three'
import { toOptions } from './recipe.js'
import { curveOf, type Settings } from './settings.js'
import { summarize } from './summary.js'

const MOST_NAMES = 2

/** What runs: its presets, and the options that differ from them. */
export function labelOf(settings: Settings): string {
  const options = toOptions(settings, { scene: new Scene(), camera: new PerspectiveCamera(), objects: [] })
  const { presets, rest } = summarize(new SelectiveToneMappingEffect(options).getOptions())
  const isImplied = (key: string): boolean =>
    key === 'gameCurve' ||
    (key === 'luminanceScale' && settings.luminanceScale === 'default' && settings.night === 0)
  const changed = Object.entries(rest)
    .filter(([key]) => !isImplied(key))
    .map(([key, value]) =>
      key === 'operator' || key === 'mode' ? settings[key] : value === false ? `no ${key}` : key,
    )
  const names = presets.map(
    (name) => `presets.${name}${name.startsWith('keep') ? ` + ${curveOf(settings)}` : ''}`,
  )
  const more = changed.length > MOST_NAMES ? [`${changed.length} changes`] : changed
  return [...(names.length > 0 ? names : ['the default']), ...more].join(', ')
}
