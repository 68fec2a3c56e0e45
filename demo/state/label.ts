import { recipeOf } from './recipe.js'
import { curveOf, defaultSettings, keepsLook, presetOf, PRESETS, type Settings } from './settings.js'

const MOST_NAMES = 2

/** What runs: the nearest preset, and the options that differ from it. */
export function labelOf(settings: Settings): string {
  const exact = presetOf(settings)
  const nearest = settings.profile === 'paper' ? 'paper' : settings.dropIn ? 'dropIn' : 'default'
  const preset = keepsLook(settings) ? 'keepLook' : exact in PRESETS && exact !== 'keepLook' ? exact : nearest
  const own = recipeOf({ ...defaultSettings(), ...PRESETS[preset] }) as Record<string, unknown>
  const changed = Object.entries(recipeOf(settings))
    .filter(([key, value]) => !key.startsWith('...') && JSON.stringify(value) !== JSON.stringify(own[key]))
    .map(([key, value]) =>
      key === 'operator' || key === 'mode' ? settings[key] : value === false ? `no ${key}` : key,
    )
  const name = preset === 'default' ? 'the default' : `presets.${preset}`
  const more = changed.length > MOST_NAMES ? [`${changed.length} changes`] : changed
  return [preset === 'keepLook' ? `${name} + ${curveOf(settings)}` : name, ...more].join(', ')
}
