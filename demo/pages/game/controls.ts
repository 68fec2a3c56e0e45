import { CONTROLS, keepsLook, type Settings } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'

const LABELS: Record<string, string> = { own: "the model's own", off: 'no split' }

const PLAIN: Partial<Settings> = {
  keepLook: false,
  keepCurve: false,
  physical: false,
  dropIn: false,
  night: 0,
  luminanceScale: 'default',
}
const KEPT: Partial<Settings> = { ...PLAIN, keepLook: true, operator: 'ashikhmin', profile: 'game' }
const replacesCurve = (settings: Settings): boolean =>
  !keepsLook(settings) && !settings.dropIn && settings.night === 0

/** What may show on the right of the split: its settings, and whether it is what runs. */
const CHOICES: Record<string, [Partial<Settings>, (settings: Settings) => boolean]> = {
  keepLook: [KEPT, (settings) => keepsLook(settings) && !settings.keepCurve],
  keepCurve: [{ ...KEPT, keepCurve: true }, (settings) => keepsLook(settings) && settings.keepCurve],
  default: [PLAIN, (settings) => replacesCurve(settings) && !settings.physical],
  physical: [
    { ...PLAIN, physical: true, luminanceScale: '1' },
    (settings) => replacesCurve(settings) && settings.physical,
  ],
}

/** The choice of lights, of the game's curve and exposure, and of what they are compared with. */
export function connectGameControls(store: Store): void {
  const { settings } = store
  for (const key of ['lights', 'compare'] as const) {
    const select = element<HTMLSelectElement>(key)
    select.append(...CONTROLS[key].map((name) => new Option(LABELS[name] ?? name, name)))
    select.onchange = () => store.change({ [key]: select.value })
  }
  const slider = element<HTMLInputElement>('game-exposure')
  slider.oninput = () => store.change({ gameExposure: slider.valueAsNumber })
  store.watch(() => {
    element<HTMLSelectElement>('compare').value = settings.compare
    slider.valueAsNumber = settings.gameExposure
  })
  for (const [label, [values, runs]] of Object.entries(CHOICES)) {
    const button = element('effect-choices').appendChild(document.createElement('button'))
    button.textContent = label
    button.onclick = () => store.change(values)
    store.watch(() => (button.ariaPressed = String(runs(settings))))
  }
}
