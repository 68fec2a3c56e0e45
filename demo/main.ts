import { connectBenchmark } from './benchmark/page.js'
import { createHallPage } from './pages/hall/page.js'
import type { Page } from './pages/Page.js'
import { createTeapotPage } from './pages/teapot/page.js'
import { createViewerPage } from './pages/viewer/page.js'
import { Stage } from './Stage.js'
import { eyeSettingsFor, type Settings } from './state/settings.js'
import { Store } from './state/Store.js'
import { messageOf } from './messageOf.js'
import { element, showMessage } from './ui/dom.js'
import { createPanel } from './ui/panel.js'
import { connectSplit } from './ui/split.js'

const PAGES = { hall: createHallPage, teapot: createTeapotPage, viewer: createViewerPage }

function connectNavigation(store: Store): void {
  for (const button of document.querySelectorAll<HTMLElement>('[data-go]')) {
    const page = button.dataset.go as Settings['page']
    button.onclick = () => {
      showMessage('')
      if (page !== store.settings.page) store.change({ page, ...eyeSettingsFor(page) })
    }
    store.watch(() => (button.ariaCurrent = page === store.settings.page ? 'page' : null))
  }
  for (const part of document.querySelectorAll<HTMLElement>('[data-page]')) {
    store.watch(() => (part.hidden = part.dataset.page !== store.settings.page))
  }
}

function animate(stage: Stage, settings: Settings): void {
  let last = NaN
  let frameTime = NaN
  stage.renderer.setAnimationLoop((now) => {
    const elapsed = now - last
    last = now
    element('figures').hidden = settings.page === 'benchmark'
    if (settings.page === 'benchmark') return
    stage.draw(Math.min(elapsed / 1000 || 0, 1), settings)
    frameTime = frameTime + (elapsed - frameTime) * Math.min(elapsed / 500, 1) || elapsed
    if (stage.statistics === null) return
    element('figures').textContent =
      `${(100 * stage.statistics.maskCoverage).toFixed(1)}% marked · ${frameTime.toFixed(1)} ms a frame`
  })
}

function start(): void {
  const store = new Store(showMessage)
  const stage = new Stage(element('view'))
  const pages: Partial<Record<keyof typeof PAGES, Page>> = {}
  // Pages watch the store themselves, so they are made outside its listeners.
  const showPage = (): void => {
    const { page } = store.settings
    if (page !== 'benchmark') stage.show((pages[page] ??= PAGES[page](store, stage)), store.settings)
  }
  store.watch(() => queueMicrotask(showPage))
  // The Viewer takes a file that is dropped on any page.
  addEventListener('dragenter', () => (pages.viewer ??= PAGES.viewer(store, stage)))
  connectNavigation(store)
  connectSplit(store)
  createPanel(store)
  connectBenchmark()
  animate(stage, store.settings)
}

try {
  start()
} catch (error) {
  showMessage(`The demo could not start, and needs a browser with WebGL 2. ${messageOf(error)}`)
}
