import { WebGLCoordinateSystem, type DirectionalLight, type PerspectiveCamera } from 'three'
import type { Page } from '../pages/Page.js'

type Shadow = DirectionalLight['shadow']

/** WebGPURenderer's twin of each light's shadow. */
const twins = new WeakMap<Shadow, Shadow>()

/**
 * Lets WebGPURenderer draw a page that WebGLRenderer draws too. Each renderer keeps its shadow map on the light, and
 * WebGPURenderer changes a camera's projection, so it gets shadows of its own, and the camera is put back.
 */
export function borrow({ scene, camera }: Page, draw: () => void): void {
  const lights = (scene.getObjectsByProperty('isLight', true) as DirectionalLight[]).filter(
    ({ shadow }) => shadow,
  )
  const shadows = lights.map(({ shadow }) => shadow)
  for (const light of lights) {
    if (!twins.has(light.shadow)) twins.set(light.shadow, light.shadow.clone())
    light.shadow = twins.get(light.shadow) as Shadow
  }
  try {
    draw()
  } finally {
    lights.forEach((light, i) => (light.shadow = shadows[i]))
    camera.coordinateSystem = WebGLCoordinateSystem
    ;(camera as PerspectiveCamera).updateProjectionMatrix()
  }
}
