import { Color, DirectionalLight, HemisphereLight } from 'three'
import { field } from './movingScenes.js'

export const LUX_SIZE = { width: 160, height: 90 }
export const [NOON, DUSK, MOON] = [100_000, 400, 0.25]

/** The flat-shaded field, with a `light()` that gives it so many lux, divided by `luminanceScale`. */
export function luxField(lux = NOON, luminanceScale = 1) {
  const { scene, camera } = field()
  const sun = scene.children.find((child) => child instanceof DirectionalLight)
  const sky = scene.children.find((child) => child instanceof HemisphereLight)
  function light(given: number) {
    const units = given / luminanceScale
    sun.intensity = 0.85 * units
    sky.intensity = 0.25 * units
    scene.background = new Color('#87b8eb').multiplyScalar(0.16 * units)
  }
  light(lux)
  return { scene, camera, light }
}
