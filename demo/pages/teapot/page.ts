import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { loadEnvironment } from '../../images/environments.js'
import { CONTROLS, type Settings } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { messageOf } from '../../messageOf.js'
import { element, showMessage } from '../../ui/dom.js'
import type { Page } from '../Page.js'
import { Teapot } from './Teapot.js'

/** Radians to the left and up. */
const KEY_TURNS: Record<string, [number, number]> = {
  ArrowLeft: [0.1, 0],
  ArrowRight: [-0.1, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
}

function createOrbit({ camera }: Teapot): OrbitControls {
  const view = element('view')
  const orbit = Object.assign(new OrbitControls(camera, view), {
    enablePan: false,
    minDistance: 2.5,
    maxDistance: 12,
    autoRotate: !matchMedia('(prefers-reduced-motion)').matches,
  })
  orbit.addEventListener('start', () => (orbit.autoRotate = false))
  view.addEventListener('keydown', ({ key }) => {
    if (!orbit.enabled || !(key in KEY_TURNS)) return
    orbit.autoRotate = false
    orbit.rotateLeft(KEY_TURNS[key][0])
    orbit.rotateUp(KEY_TURNS[key][1])
  })
  return orbit
}

export function createTeapotPage(store: Store): Page {
  const { settings } = store
  const teapot = new Teapot()
  const { scene, camera } = teapot
  const orbit = createOrbit(teapot)
  const select = element<HTMLSelectElement>('environment')
  let requested = ''
  let changed = false

  const load = async (name: Settings['environment']): Promise<void> => {
    requested = select.value = name
    const image = await loadEnvironment(name)
    if (name !== requested) return
    teapot.surroundWith(image)
    changed = true
  }
  select.append(...CONTROLS.environment.map((name) => new Option(name)))
  select.onchange = () => store.change({ environment: select.value as Settings['environment'] })
  store.watch(() => {
    orbit.enabled = settings.page === 'teapot'
    if (settings.environment === requested) return
    load(settings.environment).catch((error) =>
      showMessage(`The environment did not load: ${messageOf(error)} Reload the page.`),
    )
  })

  return {
    scene,
    camera,
    objects: [teapot.mesh],
    resize(aspect) {
      camera.aspect = aspect
      camera.zoom = Math.min(aspect, 1)
      camera.updateProjectionMatrix()
    },
    update(seconds) {
      orbit.update(seconds)
      const cut = changed
      changed = false
      return cut
    },
  }
}
