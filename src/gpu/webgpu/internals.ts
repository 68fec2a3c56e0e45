// Every use of what three does not document as public. test/gpu/webgpu/internals.test.ts checks that it is all there.
import type { Node, NodeBuilder, Texture, WebGPURenderer } from 'three/webgpu'

interface Builder {
  shaderStage: string
  getUniformFromNode(node: Node, type: string, stage: string): object
  getPropertyName(uniform: object): string
  getCodeFromNode(node: Node, type: string): { code: string }
  getFragCoord(): string
  getVertexIndex(): string
  isUnfilterable(texture: Texture): boolean
}

interface Backend {
  isWebGPUBackend?: boolean
  compatibilityMode?: boolean
  device?: { lost: Promise<{ reason: string }>; limits: { maxTextureDimension2D: number } }
  extensions?: { has(name: string): boolean }
  gl?: WebGL2RenderingContext
  utils: { getTextureSampleData(texture: Texture): { primarySamples: number } }
}

const inside = (builder: NodeBuilder): Builder => builder as unknown as Builder
const backendOf = (renderer: WebGPURenderer): Backend => renderer.backend as unknown as Backend

/** False on the renderer's WebGL 2 fallback. */
export const speaksWgsl = (renderer: WebGPURenderer): boolean => backendOf(renderer).isWebGPUBackend === true

export function maxTextureSize(renderer: WebGPURenderer): number {
  const { device, gl } = backendOf(renderer)
  return device?.limits.maxTextureDimension2D ?? gl?.getParameter(gl.MAX_TEXTURE_SIZE)
}

/** `expected` is true when the game destroyed the device itself. */
export function onDeviceLost(renderer: WebGPURenderer, listener: (expected: boolean) => void): void {
  const { device, gl } = backendOf(renderer)
  void device?.lost.then(({ reason }) => listener(reason === 'destroyed'))
  gl?.canvas.addEventListener('webglcontextlost', () => listener(!hasNoticedLoss(renderer)), { once: true })
}

const hasNoticedLoss = (renderer: WebGPURenderer): boolean => Reflect.get(renderer, '_isDeviceLost') === true

/** Binds a texture or a buffer to the shader being built, and returns its name there. */
export function bind(builder: NodeBuilder, node: Node, type: 'texture' | 'buffer'): string {
  const inner = inside(builder)
  return inner.getPropertyName(inner.getUniformFromNode(node, type, inner.shaderStage))
}

export function addCode(builder: NodeBuilder, node: Node, code: string): void {
  inside(builder).getCodeFromNode(node, 'vec4').code = code
}

export const fragmentPlace = (builder: NodeBuilder): string => inside(builder).getFragCoord()
export const vertexIndex = (builder: NodeBuilder): string => inside(builder).getVertexIndex()

/** How three declares a texture in WGSL. */
export function declarationOf(
  builder: NodeBuilder,
  texture: Texture,
): { hasSampler: boolean; isDepth: boolean; multisampled: boolean } {
  const backend = backendOf(builder.renderer as WebGPURenderer)
  const isDepth = 'isDepthTexture' in texture
  return {
    hasSampler: !isDepth && !inside(builder).isUnfilterable(texture),
    isDepth: isDepth && !backend.compatibilityMode,
    multisampled: backend.utils.getTextureSampleData(texture).primarySamples > 1,
  }
}

export function rendersFloat32(renderer: WebGPURenderer): boolean {
  const { isWebGPUBackend, extensions } = backendOf(renderer)
  return isWebGPUBackend === true || extensions?.has('EXT_color_buffer_float') === true
}
