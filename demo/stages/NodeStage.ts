import { selectiveToneMapping } from 'selective-tone-mapping/webgpu'
import { ExtendedSRGBColorSpace, ExtendedSRGBColorSpaceImpl } from 'three/addons/math/ColorSpaces.js'
import { pass, screenUV, select, toneMapping, uniform } from 'three/tsl'
import {
  ColorManagement,
  HalfFloatType,
  PerspectiveCamera,
  RenderPipeline,
  Scene,
  Vector2,
  WebGPURenderer,
} from 'three/webgpu'
import type { Page } from '../pages/Page.js'
import { hasHdrDisplay } from '../ui/abilities.js'
import { CURVES, Stage, type Peer } from './Stage.js'

export class NodeStage extends Stage {
  private readonly scenePass = pass(new Scene(), new PerspectiveCamera())
  protected readonly mapper = selectiveToneMapping(this.scenePass)
  private readonly pipeline: RenderPipeline
  private readonly peer = { exposure: uniform(1), share: uniform(0) }
  private readonly size = new Vector2()
  private curve: Peer['curve'] | null = null

  private constructor(
    canvas: HTMLCanvasElement,
    private readonly renderer: WebGPURenderer,
  ) {
    super(canvas)
    this.pipeline = new RenderPipeline(renderer, this.mapper)
  }

  static async create(canvas: HTMLCanvasElement): Promise<NodeStage> {
    const extended = hasHdrDisplay()
    const renderer = new WebGPURenderer({
      canvas,
      antialias: devicePixelRatio < 2,
      ...(extended && { outputType: HalfFloatType }),
    })
    if (extended) {
      ColorManagement.define({ [ExtendedSRGBColorSpace]: ExtendedSRGBColorSpaceImpl })
      renderer.outputColorSpace = ExtendedSRGBColorSpace
    }
    renderer.shadowMap.enabled = true
    return new NodeStage(canvas, await renderer.init())
  }

  /** Where the browser has no WebGPU, the renderer falls back by itself. */
  get backEnd(): string {
    return 'isWebGPUBackend' in this.renderer.backend ? 'WebGPU' : "WebGPURenderer's WebGL 2 fallback"
  }

  protected usePage({ scene, camera }: Page): void {
    Object.assign(this.scenePass, { scene, camera })
    this.mapper.reset()
  }

  protected resize(page: Page, width: number, height: number, pixelRatio: number): void {
    const { renderer, size } = this
    page.resize(width / Math.max(height, 1))
    renderer.getSize(size)
    if (size.x !== width || size.y !== height || renderer.getPixelRatio() !== pixelRatio)
      renderer.setDrawingBufferSize(width, height, pixelRatio)
  }

  protected render(_seconds: number, peer: Peer | null): void {
    const { exposure, share } = this.peer
    exposure.value = peer?.exposure ?? 1
    share.value = peer?.share ?? 0
    if (peer !== null && peer.curve !== this.curve) {
      this.curve = peer.curve
      const film = toneMapping(CURVES[peer.curve], exposure, this.scenePass)
      this.pipeline.outputNode = select(screenUV.x.lessThan(share), film, this.mapper)
      this.pipeline.needsUpdate = true
    }
    this.pipeline.render()
  }
}
