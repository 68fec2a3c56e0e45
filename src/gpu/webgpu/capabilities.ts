import { WebGPUCoordinateSystem, type WebGPURenderer } from 'three/webgpu'

/** False on the renderer's WebGL 2 fallback. */
export const speaksWgsl = (renderer: WebGPURenderer): boolean =>
  renderer.coordinateSystem === WebGPUCoordinateSystem

export function rendersFloat32(renderer: WebGPURenderer): boolean {
  if (speaksWgsl(renderer)) return true
  return (renderer.getContext() as WebGL2RenderingContext).getExtension('EXT_color_buffer_float') !== null
}
