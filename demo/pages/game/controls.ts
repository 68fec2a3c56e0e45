import { CONTROLS, type Settings } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'

const TOGGLES: [keyof Settings, Record<string, Settings[keyof Settings]>][] = [
  ['compare', { ACES: 'ACES', AgX: 'AgX' }],
  ['dropIn', { 'presets.dropIn': true, default: false }],
]

/** The choice of lights, and of what shows on each side of the split. */
export function connectGameControls(store: Store): void {
  const select = element<HTMLSelectElement>('lights')
  select.append(...CONTROLS.lights.map((name) => new Option(name === 'own' ? "the model's own" : name, name)))
  select.onchange = () => store.change({ lights: select.value as Settings['lights'] })
  for (const [key, choices] of TOGGLES) {
    for (const [label, value] of Object.entries(choices)) {
      const button = element(`${key}-choices`).appendChild(document.createElement('button'))
      button.textContent = label
      button.onclick = () => store.change({ [key]: value })
      store.watch(() => (button.ariaPressed = String(store.settings[key] === value)))
    }
  }
}
