import { selectiveToneMapping } from 'selective-tone-mapping/webgpu'
import { ExtendedSRGBColorSpace, ExtendedSRGBColorSpaceImpl } from 'three/addons/math/ColorSpaces.js'
import { bloom } from 'three/addons/tsl/display/BloomNode.js'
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
import type { Settings } from '../state/settings.js'
import { hasHdrDisplay } from '../ui/abilities.js'
import { CURVES, Stage, type Film } from './Stage.js'

export class NodeStage extends Stage {
  private readonly scenePass = pass(new Scene(), new PerspectiveCamera())
  private readonly glow = bloom(this.scenePass, 0.1)
  private readonly bloomed = this.scenePass.add(this.glow)
  /** A node keeps its input, so there is one for each. */
  private readonly mappers = [selectiveToneMapping(this.scenePass), selectiveToneMapping(this.bloomed)]
  protected mapper = this.mappers[0]
  private readonly pipeline: RenderPipeline
  private readonly film = { exposure: uniform(1), share: uniform(0) }
  private readonly size = new Vector2()
  /** What the pipeline's output was built for. */
  private built = ''

  private constructor(
    canvas: HTMLCanvasElement,
    private readonly renderer: WebGPURenderer,
  ) {
    super(canvas)
    this.pipeline = new RenderPipeline(renderer, this.mapper)
  }

  static async create(canvas: HTMLCanvasElement, antialias: boolean): Promise<NodeStage> {
    const extended = hasHdrDisplay()
    const renderer = new WebGPURenderer({
      canvas,
      antialias,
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

  override draw(seconds: number, settings: Settings): void {
    const { page } = this
    const mapper = this.mappers[Number(page?.bloomThreshold !== undefined)]
    if (page !== null && mapper !== this.mapper) page.cut = true
    this.mapper = mapper
    super.draw(seconds, settings)
  }

  protected render(_seconds: number, { curve, follows, ...film }: Film): void {
    const { exposure, share } = this.film
    const threshold = this.page?.bloomThreshold
    this.renderer.toneMappingExposure = follows ? film.exposure : 1
    exposure.value = film.exposure
    share.value = film.share
    this.glow.threshold.value = threshold ?? 1
    const wanted = `${curve} ${follows} ${threshold === undefined}`
    if (wanted !== this.built) {
      this.built = wanted
      const left = toneMapping(
        CURVES[curve],
        exposure,
        threshold === undefined ? this.scenePass : this.bloomed,
      )
      const right = follows ? toneMapping(CURVES[curve], exposure, this.mapper) : this.mapper
      this.pipeline.outputNode = select(screenUV.x.lessThan(share), left, right)
      this.pipeline.needsUpdate = true
    }
    this.pipeline.render()
  }
}
