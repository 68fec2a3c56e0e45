// The one patch that the pass makes to three. test/hosts/internals.test.ts checks what it relies on.
import type { Camera, Mesh, Object3D, ShaderMaterial, WebGLRenderer } from 'three'

const FRAMES_A_CHECK = 120

/** `OutputPass` and the last step of `setEffects()` choose their curve by this define. */
function isOutputStep(object: Object3D): boolean {
  const material = (object as Mesh).material as Partial<ShaderMaterial> | undefined
  return material?.fragmentShader?.includes('ACES_FILMIC_TONE_MAPPING') === true
}

/**
 * Finds out whether three's own output step comes straight after a pass. Neither host tells a pass what follows it,
 * so now and then `renderer.render` is wrapped for the one call that comes next.
 */
export class NextDraw {
  isOutputStep = false
  private frames = 0
  private isWatching = false

  /** Call after the pass has drawn. `onSeen` runs ahead of the next draw, and is told whether the answer has changed. */
  watch(renderer: WebGLRenderer, onSeen: (hasChanged: boolean) => void): void {
    if (this.frames++ % FRAMES_A_CHECK === 0 && !this.isWatching) this.wrap(renderer, onSeen)
  }

  private wrap(renderer: WebGLRenderer, onSeen: (hasChanged: boolean) => void): void {
    const { render } = renderer
    let isSpent = false
    const watcher = (object: Object3D, camera: Camera): void => {
      if (renderer.render === watcher) renderer.render = render
      if (!isSpent) {
        isSpent = true
        this.isWatching = false
        const before = this.isOutputStep
        this.isOutputStep = isOutputStep(object)
        onSeen(this.isOutputStep !== before)
      }
      render.call(renderer, object, camera)
    }
    this.isWatching = true
    renderer.render = watcher
  }
}
