import { EffectComposer, EffectPass, RenderPass } from 'postprocessing'
import { SelectiveToneMappingEffect } from 'selective-tone-mapping'
import { HalfFloatType, MeshBasicMaterial, NoToneMapping, Vector2, WebGLRenderer } from 'three'
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js'
import { isSoftware } from '../benchmark/timers.js'
import type { Page } from '../pages/Page.js'
import { CURVES, Stage, type Peer } from './Stage.js'

export class WebGLStage extends Stage {
  readonly backEnd = 'WebGL'
  readonly renderer: WebGLRenderer
  protected readonly mapper = new SelectiveToneMappingEffect()
  private readonly composer: EffectComposer
  private readonly filmQuad: FullScreenQuad
  private readonly size = new Vector2()

  constructor(canvas: HTMLCanvasElement) {
    super(canvas)
    this.renderer = new WebGLRenderer({ canvas, depth: false, powerPreference: 'high-performance' })
    this.renderer.shadowMap.enabled = true
    this.composer = new EffectComposer(this.renderer, {
      frameBufferType: HalfFloatType,
      multisampling: devicePixelRatio < 2 && !isSoftware(this.renderer) ? 4 : 0,
    })
    this.composer.addPass(new RenderPass())
    this.composer.addPass(new EffectPass(undefined, this.mapper))
    this.filmQuad = new FullScreenQuad(
      new MeshBasicMaterial({ map: this.composer.inputBuffer.texture, depthTest: false }),
    )
  }

  /** The effect's picture alone, at a size of its own. */
  capture(width: number, height: number): Promise<Blob | null> {
    if (this.page !== null) this.resize(this.page, width, height, 1)
    this.mapper.reset()
    this.composer.render(0)
    return new Promise((resolve) => this.canvas.toBlob(resolve))
  }

  protected usePage({ scene, camera }: Page): void {
    this.composer.setMainScene(scene)
    this.composer.setMainCamera(camera)
    this.mapper.reset()
  }

  protected resize(page: Page, width: number, height: number, pixelRatio: number): void {
    const { renderer, size } = this
    page.resize(width / Math.max(height, 1))
    renderer.getSize(size)
    if (size.x === width && size.y === height && renderer.getPixelRatio() === pixelRatio) return
    renderer.setDrawingBufferSize(width, height, pixelRatio)
    this.composer.setSize(width, height, false)
  }

  protected render(seconds: number, peer: Peer | null): void {
    const { renderer, size } = this
    this.composer.render(seconds)
    if (peer === null) return
    renderer.getSize(size)
    renderer.toneMapping = CURVES[peer.curve]
    renderer.toneMappingExposure = peer.exposure
    renderer.setRenderTarget(null)
    renderer.setScissor(0, 0, peer.share * size.x, size.y)
    renderer.setScissorTest(true)
    this.filmQuad.render(renderer)
    renderer.setScissorTest(false)
    renderer.toneMapping = NoToneMapping
  }
}
