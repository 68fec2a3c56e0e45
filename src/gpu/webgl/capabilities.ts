import type { WebGLRenderer } from 'three'
import { failure } from '../../messages.js'

export function requireWebGL(renderer: WebGLRenderer): void {
  if (!('isWebGLRenderer' in renderer)) {
    throw failure(
      "this entry is for WebGLRenderer. With WebGPURenderer, import from 'selective-tone-mapping/webgpu'.",
    )
  }
}

export function rendersFloat32(renderer: WebGLRenderer): boolean {
  return renderer.extensions.has('EXT_color_buffer_float')
}

export function requireFloatTargets(renderer: WebGLRenderer): void {
  if (rendersFloat32(renderer) || renderer.extensions.has('EXT_color_buffer_half_float')) return
  throw failure(
    'this device has neither EXT_color_buffer_float nor EXT_color_buffer_half_float, so it cannot hold an HDR frame. Fall back to renderer.toneMapping on it.',
  )
}
