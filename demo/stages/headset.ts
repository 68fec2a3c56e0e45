import { SelectiveToneMappingPass } from 'selective-tone-mapping/pass'
import { Euler, Group, HalfFloatType, PerspectiveCamera, WebGLRenderer, type DirectionalLight } from 'three'
import { EYE_HEIGHT } from '../pages/hall/tour.js'
import type { Page } from '../pages/Page.js'
import { curveOf, keepsLook, type Settings } from '../state/settings.js'
import { CURVES } from '../state/curves.js'
import { toOptions } from '../state/recipe.js'

/** Shows a page in a headset, from where its camera stands, until the session ends. */
export async function visitInHeadset(session: XRSession, page: Page, settings: Settings): Promise<void> {
  const renderer = new WebGLRenderer({ antialias: true, outputBufferType: HalfFloatType })
  const pass = new SelectiveToneMappingPass()
  const camera = new PerspectiveCamera(50, 1, 0.1, 1000)
  const floor = new Group().add(camera)
  floor.position.copy(page.camera.position).y -= EYE_HEIGHT
  floor.rotation.y = new Euler().setFromQuaternion(page.camera.quaternion, 'YXZ').y
  floor.updateMatrixWorld()
  const { scene, objects, scale } = page
  pass.setOptions(toOptions({ ...settings, renderer: 'WebGL' }, { scene, camera, objects, scale }))
  if (keepsLook(settings))
    Object.assign(renderer, {
      toneMapping: CURVES[curveOf(settings)].three,
      toneMappingExposure: settings.gameExposure,
    })
  renderer.shadowMap.enabled = renderer.xr.enabled = true
  // An emulator takes the canvas's size for the headset's.
  renderer.setSize(innerWidth, innerHeight)
  renderer.setEffects([pass])
  // This renderer has yet to draw the shadows.
  for (const light of page.scene.getObjectsByProperty('isDirectionalLight', true))
    (light as DirectionalLight).shadow.needsUpdate = true
  try {
    const ended = new Promise((resolve) => session.addEventListener('end', resolve))
    await renderer.xr.setSession(session)
    renderer.setAnimationLoop(() => renderer.render(page.scene, camera))
    await ended
  } finally {
    renderer.setAnimationLoop(null)
    pass.dispose()
    renderer.dispose()
  }
}
