import GUI from 'lil-gui'
import { toCode } from '../state/recipe.js'
import { CONTROLS, presetOf, PRESETS, type Control, type Key } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { copyText, element } from './dom.js'

const MAIN: Key[] = ['compare', 'operator', 'mode', 'debug']
const FOLDERS: Record<string, Key[]> = {
  Eye: ['adaptation', 'glare', 'acuity', 'blueShift', 'darkNights', 'luminanceScale'],
  Look: ['profile', 'gameExposure', 'exposure', 'contrast', 'detail', 'saturation'],
  Mask: ['source', 'percentile', 'cell', 'removeIsolated', 'feather', 'refreshInterval'],
  Metering: ['weights', 'sceneStatistics'],
}
const LABELS: Partial<Record<Key, string>> = {
  compare: 'compare with',
  percentile: 'percentile (0: off)',
  cell: 'cell in pixels',
  luminanceScale: 'luminanceScale',
}

function addControls(gui: GUI, store: Store, keys: Key[]): void {
  for (const key of keys) {
    const control: Control = CONTROLS[key]
    const controller =
      'initial' in control
        ? gui.add(store.settings, key, control.min, control.max, control.step)
        : typeof control[0] === 'boolean'
          ? gui.add(store.settings, key)
          : gui.add(store.settings, key, [...control] as never[])
    controller.name(LABELS[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`))
  }
}

async function showCode(store: Store): Promise<void> {
  const code = toCode(store.settings, element('enter-vr').ariaPressed === 'true')
  element('code').textContent = code
  element('code-status').textContent = (await copyText(code))
    ? 'Copied to the clipboard.'
    : 'The browser refused the clipboard. Select the code and copy it.'
  element<HTMLDialogElement>('code-dialog').showModal()
}

export function createPanel(store: Store): void {
  const gui = new GUI({ container: element('panel'), title: 'Settings', closeFolders: true })
  const shortcut = {
    get preset() {
      return presetOf(store.settings)
    },
    set preset(name: string) {
      store.change(PRESETS[name] ?? {})
    },
  }
  gui.add(shortcut, 'preset', [...Object.keys(PRESETS), 'custom'])
  addControls(gui, store, MAIN)
  for (const [title, keys] of Object.entries(FOLDERS)) addControls(gui.addFolder(title), store, keys)
  gui.add({ copy: () => showCode(store) }, 'copy').name('Copy as code')
  gui.onChange(() => store.change({}))
  if (innerWidth < 700) gui.close()
  store.watch(() => {
    gui.show(store.settings.page !== 'benchmark')
    for (const controller of gui.controllersRecursive()) controller.updateDisplay()
  })
}
