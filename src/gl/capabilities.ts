import type { WebGLRenderer } from 'three'
import { failure } from '../messages.js'

export function requireWebGL(renderer: WebGLRenderer): void {
  if (!('isWebGLRenderer' in renderer)) {
    throw failure('WebGPURenderer is not supported yet. Use WebGLRenderer.')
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

export function requireSize(renderer: WebGLRenderer, width: number, height: number): void {
  const limit = renderer.capabilities.maxTextureSize
  if (width <= limit && height <= limit) return
  throw failure(
    `the frame is ${width}×${height}, past this device's limit of ${limit} pixels a side. Lower the size or the pixel ratio.`,
  )
}
