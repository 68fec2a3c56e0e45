// Every patch of WebGPURenderer, and every use of what three does not document and has no public equal for in all of
// r183 to r188. test/gpu/webgpu/internals.test.ts checks each.
import { code } from 'three/tsl'
import type {
  Camera,
  Node,
  NodeBuilder,
  NodeFrame,
  NodeMaterial,
  RenderPipeline,
  Scene,
  Texture,
  WebGPURenderer,
} from 'three/webgpu'

interface Builder {
  shaderStage: string
  getCodes(stage: string): string
  isUnfilterable(texture: Texture): boolean
}

interface Backend {
  compatibilityMode?: boolean
  device?: { lost: Promise<{ reason: string }>; limits: { maxTextureDimension2D: number } }
  gl?: WebGL2RenderingContext
  utils: { getTextureSampleData(texture: Texture): { primarySamples: number } }
}

const inside = (builder: NodeBuilder): Builder => builder as unknown as Builder
const backendOf = (renderer: WebGPURenderer): Backend => renderer.backend as unknown as Backend
const frameOf = (renderer: WebGPURenderer): NodeFrame => Reflect.get(renderer, '_nodes').nodeFrame

/** Whether this three has all that is used here, and puts a `CodeNode`'s text into the shader being built. */
export function isFamiliar(builder: NodeBuilder): boolean {
  const PROBE = '// selective-tone-mapping'
  const renderer = builder.renderer as WebGPURenderer
  try {
    const { device, gl, utils } = backendOf(renderer)
    const needed = [
      frameOf(renderer).updateBeforeNode,
      ...(gl ? [] : [device, utils.getTextureSampleData, inside(builder).isUnfilterable]),
    ]
    code(PROBE).generate(builder, 'code')
    return needed.every(Boolean) && inside(builder).getCodes(inside(builder).shaderStage).includes(PROBE)
  } catch {
    return false
  }
}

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

function updateUnlessReflector(this: NodeFrame, node: Node): void {
  if (node.type !== 'ReflectorBaseNode') Object.getPrototypeOf(this).updateBeforeNode.call(this, node)
}

/** Each `reflector()` keeps the picture that it drew for the game, and does not draw the scene once more at full size. */
export function renderWithoutReflections(renderer: WebGPURenderer, scene: Scene, camera: Camera): void {
  const nodeFrame = frameOf(renderer)
  const { updateBeforeNode } = nodeFrame
  nodeFrame.updateBeforeNode = updateUnlessReflector
  try {
    renderer.render(scene, camera)
  } finally {
    nodeFrame.updateBeforeNode = updateBeforeNode
  }
}

/** The material of the pipeline that a shader is built for. Its `fragmentNode` is the whole graph, with the renderer's curve. */
export function pipelineMaterial(builder: NodeBuilder): NodeMaterial | null {
  const { renderPipeline } = builder.context as { renderPipeline?: RenderPipeline }
  return (renderPipeline && Reflect.get(renderPipeline, '_quadMesh')?.material) ?? null
}

/** The nodes that a builder has set a node up with. Call it once the set-up stage is over. */
export function builtInputsOf(builder: NodeBuilder, node: Node): Node[] {
  const properties = (builder as unknown as { getNodeProperties(node: Node): object }).getNodeProperties(node)
  return Object.values(properties).filter((value) => value?.isNode === true)
}
