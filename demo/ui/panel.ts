import { createInspector, type Inspector } from 'selective-tone-mapping/inspector'
import GUI from 'lil-gui'
import type { Mapper } from '../stages/Stage.js'
import type { Theatre } from '../stages/Theatre.js'
import { CONTROLS, presetOf, PRESETS } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { settingsFor } from '../state/tuned.js'
import { showCode } from './codeDialog.js'
import { element } from './dom.js'

/** The inspector has every plain option. It follows the effect that draws, which changes with the renderer. */
function addInspector(gui: GUI, store: Store, theatre: Theatre): void {
  const parent = gui.$children.appendChild(document.createElement('div'))
  let inspected: Mapper | null = null
  let inspector: Inspector | undefined
  theatre.onFrame = () => {
    const { mapper } = theatre.stage
    if (mapper === inspected) return
    inspected = mapper
    inspector?.dispose()
    inspector = createInspector(mapper, { parent })
    inspector.element.onchange = () => {
      if (theatre.page !== null) store.change(settingsFor(mapper.getOptions(), store.settings, theatre.page))
    }
  }
}

/** What only the demo can choose: the comparison, and what is made by a factory. Then the inspector. */
export function createPanel(store: Store, theatre: Theatre): void {
  const { settings } = store
  const gui = new GUI({ container: element('panel'), title: 'Settings', closeFolders: true, width: 284 })
  const shortcut = {
    get preset() {
      return presetOf(settings)
    },
    set preset(name: string) {
      store.change(PRESETS[name] ?? {})
    },
  }
  gui.add(shortcut, 'preset', [...Object.keys(PRESETS), 'custom'])
  const more = gui.addFolder('Comparison, operator and code')
  const { min, max, step } = CONTROLS.gameExposure
  more.add(settings, 'compare', [...CONTROLS.compare]).name('compare with')
  more.add(settings, 'gameExposure', min, max, step).name('game exposure')
  more.add(settings, 'operator', [...CONTROLS.operator])
  more.add(settings, 'source', [...CONTROLS.source]).name('mask source')
  more.add(settings, 'sceneStatistics').name('meter all round')
  more.add({ copy: () => showCode(store, theatre) }, 'copy').name('Copy as a program')
  addInspector(gui, store, theatre)
  gui.onChange(() => store.change({}))
  if (innerWidth < 700) gui.close()
  // On a small screen it would hide the half that the experiment is about.
  element('thesis').addEventListener('click', () => innerWidth < 1000 && gui.close())
  store.watch(() => {
    gui.show(settings.page !== 'benchmark')
    for (const controller of gui.controllersRecursive()) controller.updateDisplay()
  })
}
