import { luminanceScaleOf } from '../state/recipe.js'
import { CONTROLS, exposesRegions, eye } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { element } from './dom.js'

/** The sliders that lie over the picture. Sliding into the night swaps `keepLook` for the eye, which may darken. */
export function connectSliders(store: Store): void {
  const { settings } = store
  for (const key of ['highlights', 'shadows', 'night'] as const) {
    const { min, max, step } = CONTROLS[key]
    const slider = Object.assign(element<HTMLInputElement>(key), { min, max, step })
    const isNight = key === 'night'
    slider.oninput = () => {
      const value = slider.valueAsNumber
      const isDark = value > 0
      const crosses = isNight && isDark !== settings.night > 0
      store.change({ [key]: value, ...(crosses && { ...eye(isDark), keepLook: !isDark }) })
    }
    store.watch(() => {
      slider.valueAsNumber = settings[key]
      slider.disabled = !isNight && !exposesRegions(settings)
      element(`${key}-value`).textContent = String(
        isNight ? (luminanceScaleOf(settings) ?? 100) : settings[key],
      )
    })
  }
}
