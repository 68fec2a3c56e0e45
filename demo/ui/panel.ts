import GUI from 'lil-gui'
import type { Theatre } from '../stages/Theatre.js'
import { luminanceScaleOf } from '../state/recipe.js'
import { CONTROLS, presetOf, PRESETS, type Control, type Key } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { showCode } from './codeDialog.js'
import { element } from './dom.js'

const MAIN: Key[] = ['compare', 'operator', 'mode', 'smoothEdges', 'debug']
const FOLDERS: Record<string, Key[]> = {
  Eye: ['adaptation', 'glare', 'acuity', 'blueShift', 'darkNights', 'luminanceScale'],
  Look: ['profile', 'gameExposure', 'exposure', 'contrast', 'detail', 'saturation'],
  Mask: ['source', 'percentile', 'cell', 'removeIsolated', 'feather', 'refreshInterval'],
  Metering: ['physical', 'weights', 'sceneStatistics'],
}
const LABELS: Partial<Record<Key, string>> = {
  compare: 'compare with',
  percentile: 'percentile (0: off)',
  cell: 'cell in pixels',
  luminanceScale: 'luminanceScale',
  smoothEdges: 'smoothEdges',
  physical: 'lights in lux',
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

/** A page may scale its scene, so each choice is listed as the value that the effect would get. */
function listLuminanceScales(gui: GUI, { settings }: Store, theatre: Theatre): void {
  const controller = gui.controllersRecursive().find(({ property }) => property === 'luminanceScale')
  let listed = ''
  theatre.onFrame = () => {
    const labels = CONTROLS.luminanceScale.map((luminanceScale) => {
      const value = luminanceScaleOf({ ...settings, luminanceScale }, theatre.page?.scale)
      return [`${value} cd/m²${luminanceScale === 'default' ? ", the page's" : ''}`, luminanceScale]
    })
    if (String(labels) !== listed) controller?.options(Object.fromEntries(labels))
    listed = String(labels)
  }
}

export function createPanel(store: Store, theatre: Theatre): void {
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
  gui.add({ copy: () => showCode(store, theatre) }, 'copy').name('Copy as code')
  listLuminanceScales(gui, store, theatre)
  gui.onChange(() => store.change({}))
  if (innerWidth < 700) gui.close()
  store.watch(() => {
    gui.show(store.settings.page !== 'benchmark')
    for (const controller of gui.controllersRecursive()) controller.updateDisplay()
  })
}
