import { luminanceScaleOf } from '../state/recipe.js'
import { CONTROLS, exposesRegions } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { element } from './dom.js'

/** The sliders that lie over the picture. */
export function connectSliders(store: Store): void {
  const { settings } = store
  for (const key of ['highlights', 'shadows', 'night'] as const) {
    const { min, max, step } = CONTROLS[key]
    const slider = Object.assign(element<HTMLInputElement>(key), { min, max, step })
    const isNight = key === 'night'
    slider.oninput = () => store.change({ [key]: slider.valueAsNumber })
    store.watch(() => {
      slider.valueAsNumber = settings[key]
      slider.disabled = !isNight && !exposesRegions(settings)
      element(`${key}-value`).textContent = String(isNight ? luminanceScaleOf(settings) : settings[key])
    })
  }
}
