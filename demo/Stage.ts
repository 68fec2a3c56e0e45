import { EffectComposer, EffectPass, RenderPass } from 'postprocessing'
import { SelectiveToneMappingEffect, type Statistics } from 'selective-tone-mapping'
import {
  ACESFilmicToneMapping,
  AgXToneMapping,
  HalfFloatType,
  MeshBasicMaterial,
  NeutralToneMapping,
  NoToneMapping,
  Vector2,
  WebGLRenderer,
} from 'three'
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js'
import { isSoftware } from './benchmark/timers.js'
import type { Page } from './pages/Page.js'
import { toOptions } from './state/recipe.js'
import type { Settings } from './state/settings.js'

const CURVES = { AgX: AgXToneMapping, ACES: ACESFilmicToneMapping, Neutral: NeutralToneMapping }

/** Draws a page through the effect, and the left of it again through one of three's own curves. */
export class Stage {
  readonly renderer: WebGLRenderer
  statistics: Statistics | null = null

  private readonly effect = new SelectiveToneMappingEffect()
  private readonly composer: EffectComposer
  private readonly filmQuad: FullScreenQuad
  private readonly size = new Vector2()
  private page: Page | null = null
  private reading = false

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, depth: false, powerPreference: 'high-performance' })
    this.renderer.shadowMap.enabled = true
    this.composer = new EffectComposer(this.renderer, {
      frameBufferType: HalfFloatType,
      multisampling: devicePixelRatio < 2 && !isSoftware(this.renderer) ? 4 : 0,
    })
    this.composer.addPass(new RenderPass())
    this.composer.addPass(new EffectPass(undefined, this.effect))
    this.filmQuad = new FullScreenQuad(
      new MeshBasicMaterial({ map: this.composer.inputBuffer.texture, depthTest: false }),
    )
  }

  show(page: Page, settings: Settings): void {
    this.effect.setOptions(toOptions(settings, page))
    if (page === this.page) return
    this.page = page
    this.composer.setMainScene(page.scene)
    this.composer.setMainCamera(page.camera)
    this.effect.reset()
  }

  draw(seconds: number, { compare, split }: Settings): void {
    const { page, canvas } = this
    if (page === null) return
    this.resize(page, canvas.clientWidth, canvas.clientHeight, Math.min(devicePixelRatio, 2))
    if (page.update(seconds)) this.effect.reset()
    this.composer.render(seconds)
    if (compare !== 'off') this.drawFilmCurve(compare, split)
    void this.readStatistics()
  }

  /** The effect's picture alone, at a size of its own. */
  capture(width: number, height: number): Promise<Blob | null> {
    if (this.page !== null) this.resize(this.page, width, height, 1)
    this.effect.reset()
    this.composer.render(0)
    return new Promise((resolve) => this.canvas.toBlob(resolve))
  }

  private resize(page: Page, width: number, height: number, pixelRatio: number): void {
    const { renderer, size } = this
    page.resize(width / Math.max(height, 1))
    renderer.getSize(size)
    if (size.x === width && size.y === height && renderer.getPixelRatio() === pixelRatio) return
    renderer.setDrawingBufferSize(width, height, pixelRatio)
    this.composer.setSize(width, height, false)
  }

  /** It gets the effect's own exposure, so that only the tone mapping differs. */
  private drawFilmCurve(curve: keyof typeof CURVES, share: number): void {
    const { renderer, size } = this
    renderer.getSize(size)
    renderer.toneMapping = CURVES[curve]
    renderer.toneMappingExposure = 2 ** (this.statistics?.exposure ?? 0)
    renderer.setRenderTarget(null)
    renderer.setScissor(0, 0, share * size.x, size.y)
    renderer.setScissorTest(true)
    this.filmQuad.render(renderer)
    renderer.setScissorTest(false)
    renderer.toneMapping = NoToneMapping
  }

  private async readStatistics(): Promise<void> {
    if (this.reading) return
    this.reading = true
    // It fails only while the context is lost, and the next frame asks again.
    this.statistics = await this.effect.readStatistics().catch(() => this.statistics)
    this.reading = false
  }
}
