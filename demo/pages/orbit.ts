import type { PerspectiveCamera } from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import type { Settings } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { element } from '../ui/dom.js'
import { place, placementOf } from './placement.js'

/** Radians to the left and up. */
const KEY_TURNS: Record<string, [number, number]> = {
  ArrowLeft: [0.1, 0],
  ArrowRight: [-0.1, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
}

/** Orbits by drag and by key, while `page` shows. */
export function createOrbit(
  camera: PerspectiveCamera,
  store: Store,
  page: Settings['page'],
): OrbitControls<PerspectiveCamera> {
  const view = element('view')
  const orbit = new OrbitControls(camera, view)
  orbit.addEventListener('start', () => (orbit.autoRotate = false))
  view.addEventListener('keydown', ({ key }) => {
    if (!orbit.enabled || !(key in KEY_TURNS)) return
    orbit.autoRotate = false
    orbit.rotateLeft(KEY_TURNS[key][0])
    orbit.rotateUp(KEY_TURNS[key][1])
  })
  store.watch(() => (orbit.enabled = store.settings.page === page))
  return orbit
}

/** Call in each frame. Puts the camera where a link that was just opened says, and keeps the address up to date. Returns whether it cut. */
export function linkOrbit(orbit: OrbitControls<PerspectiveCamera>, store: Store): boolean {
  const { settings } = store
  const cuts = store.takeLink(settings.page) && settings.placed
  if (cuts) place(orbit.object, settings, orbit.target)
  store.record(placementOf(orbit.object, orbit.target))
  return cuts
}

/** On a narrow screen the view widens, so that both halves of the split keep their subject. */
export function fitCamera(camera: PerspectiveCamera, aspect: number): void {
  camera.aspect = aspect
  camera.zoom = Math.min(aspect ** 0.75, 1)
  camera.updateProjectionMatrix()
}
