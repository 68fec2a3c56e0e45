import type { Camera, Scene, WebGLRenderer } from 'three'

/** Draws a scene that the game has drawn this frame, without redrawing its shadows. */
export function renderAgain(renderer: WebGLRenderer, scene: Scene, camera: Camera): void {
  const { shadowMap } = renderer
  const { autoUpdate, needsUpdate } = shadowMap
  shadowMap.autoUpdate = shadowMap.needsUpdate = false
  try {
    renderer.render(scene, camera)
  } finally {
    shadowMap.autoUpdate = autoUpdate
    shadowMap.needsUpdate = needsUpdate
  }
}
