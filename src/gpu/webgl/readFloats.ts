import { failure } from '../../messages.js'
import type { Target } from '../Target.js'
import type { WebGLRenderer } from 'three'

export function contextLost(): Error {
  return failure(
    'the WebGL context was lost, and the statistics with it. Read them again once it is restored.',
  )
}

/** Reads a target of `packFloat()` texels without stalling. Rejects if the context is lost meanwhile. */
export function readFloats(renderer: WebGLRenderer, target: Target): Promise<Float32Array> {
  const context = renderer.getContext() as WebGL2RenderingContext
  const bytes = new Uint8Array(target.width * target.height * 4)
  return new Promise((resolve, reject) => {
    const settle = (completed: boolean): void => {
      context.canvas.removeEventListener('webglcontextlost', abandon)
      if (completed && !context.isContextLost()) resolve(new Float32Array(bytes.buffer))
      else reject(contextLost())
    }
    const abandon = (): void => settle(false)
    context.canvas.addEventListener('webglcontextlost', abandon)
    renderer
      .readRenderTargetPixelsAsync(target, 0, 0, target.width, target.height, bytes)
      .then(() => settle(true), abandon)
    // Older releases of three leave this bound while they wait, which breaks the game's own readPixels.
    context.bindBuffer(context.PIXEL_PACK_BUFFER, null)
  })
}
