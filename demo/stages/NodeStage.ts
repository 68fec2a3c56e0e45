import { selectiveToneMapping } from 'selective-tone-mapping/webgpu'
import { ExtendedSRGBColorSpace, ExtendedSRGBColorSpaceImpl } from 'three/addons/math/ColorSpaces.js'
import { bloom } from 'three/addons/tsl/display/BloomNode.js'
import { pass, screenUV, select, texture, toneMapping, uniform, vec2, vec4 } from 'three/tsl'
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
import { BLOOM } from '../state/code.js'
import { CURVES } from '../state/curves.js'
import { needsSamples, type Settings } from '../state/settings.js'
import { hasHdrDisplay } from '../ui/abilities.js'
import { borrow } from './borrow.js'
import { Stage, type Film } from './Stage.js'

export class NodeStage extends Stage {
  private readonly scenePass = pass(new Scene(), new PerspectiveCamera())
  private readonly glow = bloom(this.scenePass, BLOOM.nodeStrength)
  private readonly bloomed = this.scenePass.add(this.glow)
  /** A node keeps its input, so there is one for each. */
  private readonly mappers = [selectiveToneMapping(this.scenePass), selectiveToneMapping(this.bloomed)]
  mapper = this.mappers[0]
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

  protected render(
    _seconds: number,
    { curve, follows, isAutomatic, ...film }: Film,
    settings: Settings,
  ): void {
    const { exposure, share } = this.film
    const { page, mapper } = this
    const threshold = page?.bloomThreshold
    const samples = needsSamples(settings) ? 4 : this.renderer.samples
    this.renderer.toneMappingExposure = follows ? film.exposure : 1
    exposure.value = film.exposure
    share.value = film.share
    this.glow.threshold.value = threshold ?? 1
    const wanted = `${curve} ${follows} ${isAutomatic} ${samples} ${threshold === undefined}`
    if (wanted !== this.built) {
      this.built = wanted
      if (samples !== this.scenePass.renderTarget.samples) this.scenePass.renderTarget.dispose()
      this.scenePass.options.samples = samples
      const unmapped = threshold === undefined ? this.scenePass : this.bloomed
      const gain = isAutomatic ? texture(mapper.exposureTexture, vec2(0.5)).r : exposure
      const left = toneMapping(CURVES[curve].three, gain, unmapped)
      const right = follows ? toneMapping(CURVES[curve].three, exposure, mapper) : mapper
      // Opaque, since the WebGL canvas lies underneath.
      this.pipeline.outputNode = vec4(select(screenUV.x.lessThan(share), left.rgb, right.rgb), 1)
      this.pipeline.needsUpdate = true
    }
    if (page !== null) borrow(page, () => this.pipeline.render())
  }
}
