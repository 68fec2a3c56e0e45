import { connectBenchmark } from './benchmark/page.js'
import { isPicture } from './images/openFile.js'
import { messageOf } from './messageOf.js'
import { findModels } from './pages/game/modelFile.js'
import { createGamePage } from './pages/game/page.js'
import { createHallPage } from './pages/hall/page.js'
import type { Page } from './pages/Page.js'
import { createTeapotPage } from './pages/teapot/page.js'
import { createViewerPage } from './pages/viewer/page.js'
import { Theatre } from './stages/Theatre.js'
import { Store } from './state/Store.js'
import { connectHeadset, connectRenderer } from './ui/abilities.js'
import { showMessage } from './ui/dom.js'
import { connectFiles } from './ui/files.js'
import { connectNavigation } from './ui/navigation.js'
import { createPanel } from './ui/panel.js'
import { connectSliders } from './ui/sliders.js'
import { connectSplit } from './ui/split.js'

const PAGES = {
  hall: createHallPage,
  teapot: createTeapotPage,
  viewer: createViewerPage,
  game: createGamePage,
}
type PageName = keyof typeof PAGES

/** A model goes to the game page, and a picture stays on the Teapot or goes to the Viewer. */
async function pageFor(files: File[], current: string): Promise<PageName> {
  if ((await findModels(files)).length > 0) return 'game'
  if (current === 'game' && !(await isPicture(files[0]))) return 'game'
  return current === 'teapot' ? 'teapot' : 'viewer'
}

function start(): void {
  const store = new Store(showMessage)
  const { settings } = store
  const theatre = new Theatre(store)
  const pages: Partial<Record<PageName, Page>> = {}
  const pageNamed = (name: PageName): Page => (pages[name] ??= PAGES[name](store, theatre.webgl))
  // Pages watch the store themselves, so they are made outside its listeners.
  store.watch(() =>
    queueMicrotask(() => settings.page !== 'benchmark' && void theatre.show(pageNamed(settings.page))),
  )
  connectFiles(async (files) => {
    const name = await pageFor(files, settings.page)
    if (await pageNamed(name).open?.(files)) store.goTo(name)
  })
  connectNavigation(store)
  connectSplit(store, theatre.experiment)
  connectSliders(store)
  connectRenderer(store)
  void connectHeadset(store, (session) => theatre.visit(session))
  createPanel(store, theatre)
  connectBenchmark(store)
}

try {
  start()
} catch (error) {
  showMessage(`The demo could not start, and needs a browser with WebGL 2. ${messageOf(error)}`)
}
