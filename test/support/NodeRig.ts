import { pass, texture, uv } from 'three/tsl'
import {
  Mesh,
  NoBlending,
  NodeMaterial,
  OrthographicCamera,
  PlaneGeometry,
  RenderPipeline,
  RenderTarget,
  Scene,
  WebGPURenderer,
} from 'three/webgpu'
import { selectiveToneMapping } from 'selective-tone-mapping/webgpu'
import { halfTexture, type Image, type Picture } from './images.js'

export const BACK_ENDS = ['WebGPU', 'WebGL 2']

/** A scene that writes an image to the frame unchanged. */
export function imageScene(image: Image) {
  const map = halfTexture(image)
  const material = Object.assign(new NodeMaterial(), {
    fragmentNode: texture(map, uv()),
    blending: NoBlending,
  })
  const camera = new OrthographicCamera(-1, 1, 1, -1, -1, 1)
  return { scene: new Scene().add(new Mesh(new PlaneGeometry(2, 2), material)), camera, map }
}

export async function createNodeRenderer(backEnd: string, width: number, height: number, parameters = {}) {
  const renderer = new WebGPURenderer({ forceWebGL: backEnd !== 'WebGPU', ...parameters })
  await renderer.init()
  if (Boolean(renderer.backend.isWebGPUBackend) !== (backEnd === 'WebGPU'))
    throw new Error('This browser has no WebGPU.')
  renderer.setSize(width, height, false)
  // Frames are stepped by hand.
  renderer._animation.stop()
  renderer._animation.start = () => undefined
  return renderer
}

/** One animation frame, `seconds` after the last, by three's own clock. */
export function stepFrame(renderer: WebGPURenderer, seconds: number) {
  const { nodeFrame } = renderer._nodes
  const now = (nodeFrame.lastTime ??= 0) + 1000 * seconds
  performance.now = () => now
  nodeFrame.update()
  delete performance.now
}

/** A scene through the node, on one of WebGPURenderer's back ends. */
export class NodeRig {
  readonly pipeline: RenderPipeline
  readonly scenePass
  readonly node
  private readonly canvas = new RenderTarget(1, 1, { depthBuffer: false })

  constructor(
    readonly renderer: WebGPURenderer,
    { scene, camera },
    options = {},
    before = (input) => input,
  ) {
    this.scenePass = pass(scene, camera)
    this.node = selectiveToneMapping(before(this.scenePass), options)
    this.pipeline = new RenderPipeline(renderer, this.node)
  }

  draw(deltaTime = 1 / 60) {
    stepFrame(this.renderer, deltaTime)
    this.pipeline.render()
  }

  async frame(deltaTime = 1 / 60): Promise<Picture> {
    const { renderer, canvas } = this
    const { width, height } = renderer.domElement
    canvas.setSize(width, height)
    renderer.setRenderTarget(canvas)
    this.draw(deltaTime)
    renderer.setRenderTarget(null)
    const bytes = await renderer.readRenderTargetPixelsAsync(canvas, 0, 0, width, height)
    if (!renderer.backend.isWebGPUBackend) return { width, height, data: bytes }
    const data = new Uint8Array(4 * width * height)
    const stride = 4 * width
    for (let y = 0; y < height; y++)
      data.set(bytes.subarray(y * stride, y * stride + 4 * width), 4 * width * (height - 1 - y))
    return { width, height, data }
  }

  /** An adapted frame with these options alone. */
  with(options) {
    this.node.setOptions(options)
    this.node.reset()
    return this.frame()
  }
}
