// Every use of what three does not document as public. test/gpu/webgpu/internals.test.ts checks that it is all there.
import type {
  Camera,
  Node,
  NodeBuilder,
  NodeFrame,
  RenderPipeline,
  Scene,
  Texture,
  WebGPURenderer,
} from 'three/webgpu'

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

/** `expected` is true when the game destroyed the device itself. The device keeps `listener` for good. */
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

function updateUnlessReflector(this: NodeFrame, node: Node): void {
  if (node.type !== 'ReflectorBaseNode') Object.getPrototypeOf(this).updateBeforeNode.call(this, node)
}

/** Each `reflector()` keeps the picture that it drew for the game, and does not draw the scene once more at full size. */
export function renderWithoutReflections(renderer: WebGPURenderer, scene: Scene, camera: Camera): void {
  const { nodeFrame } = Reflect.get(renderer, '_nodes') as { nodeFrame: NodeFrame }
  const { updateBeforeNode } = nodeFrame
  nodeFrame.updateBeforeNode = updateUnlessReflector
  try {
    renderer.render(scene, camera)
  } finally {
    nodeFrame.updateBeforeNode = updateBeforeNode
  }
}

/**
 * Calls `listener` after each frame of the pipeline that is being built, if that applies `renderer.toneMapping`.
 * During a frame the renderer says that it has none.
 */
export function afterToneMapping(builder: NodeBuilder, listener: () => void): void {
  const { renderPipeline, onAfterPipelineCallbacks } = builder.context as {
    renderPipeline?: RenderPipeline
    onAfterPipelineCallbacks?: (() => void)[]
  }
  let applies = renderPipeline?.outputColorTransform
  renderPipeline?.outputNode.traverse((node) => {
    applies ||= 'isRenderOutputNode' in node && Reflect.get(node, '_toneMapping') === null
  })
  if (applies) onAfterPipelineCallbacks?.push(listener)
}

/** Whether a shader is one of a pipeline's own, which read each pixel where they draw it. */
export function isPipelineShader(builder: NodeBuilder): boolean {
  const { renderPipeline, getUV } = builder.context as { renderPipeline?: object; getUV?: unknown }
  return renderPipeline !== undefined && !getUV
}
