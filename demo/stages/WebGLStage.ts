import { BlendFunction, BloomEffect, EffectComposer, EffectPass, RenderPass } from 'postprocessing'
import { SelectiveToneMappingEffect } from 'selective-tone-mapping'
import {
  HalfFloatType,
  MeshBasicMaterial,
  NoToneMapping,
  Vector2,
  WebGLRenderer,
  type WebGLRenderTarget,
} from 'three'
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js'
import { isSoftware } from '../benchmark/timers.js'
import type { Page } from '../pages/Page.js'
import type { Settings } from '../state/settings.js'
import { CURVES, Stage, type Film } from './Stage.js'

export class WebGLStage extends Stage {
  readonly backEnd = 'WebGL'
  readonly renderer: WebGLRenderer
  readonly antialias: boolean
  protected readonly mapper = new SelectiveToneMappingEffect()
  private readonly composer: EffectComposer
  private readonly bloom = new BloomEffect({
    blendFunction: BlendFunction.ADD,
    mipmapBlur: true,
    intensity: 0.3,
  })
  private readonly bloomPass = new EffectPass(undefined, this.bloom)
  private readonly mapperPass = new EffectPass(undefined, this.mapper)
  private readonly picture = new MeshBasicMaterial({ depthTest: false })
  private readonly filmQuad = new FullScreenQuad(this.picture)
  private readonly size = new Vector2()

  constructor(canvas: HTMLCanvasElement) {
    super(canvas)
    this.renderer = new WebGLRenderer({ canvas, depth: false, powerPreference: 'high-performance' })
    this.renderer.shadowMap.enabled = true
    this.antialias = devicePixelRatio < 2 && !isSoftware(this.renderer)
    this.composer = new EffectComposer(this.renderer, {
      frameBufferType: HalfFloatType,
      multisampling: this.antialias ? 4 : 0,
    })
    for (const pass of [new RenderPass(), this.bloomPass, this.mapperPass]) this.composer.addPass(pass)
    this.picture.map = this.composer.inputBuffer.texture
  }

  /** The effect's picture alone, at a size of its own. */
  capture(width: number, height: number, settings: Settings): Promise<Blob | null> {
    if (this.page !== null) this.resize(this.page, width, height, 1)
    this.mapper.reset()
    this.render(0, { ...this.filmOf(settings), share: 0 })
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

  protected render(seconds: number, film: Film): void {
    const { renderer, composer, bloomPass } = this
    const threshold = this.page?.bloomThreshold
    bloomPass.enabled = threshold !== undefined
    this.bloom.luminanceMaterial.threshold = threshold ?? 1
    this.mapperPass.renderToScreen = !film.follows
    renderer.toneMappingExposure = film.follows ? film.exposure : 1
    composer.render(seconds)
    // The composer's two buffers take turns.
    const { inputBuffer, outputBuffer } = composer
    const [unmapped, mapped] = bloomPass.enabled ? [outputBuffer, inputBuffer] : [inputBuffer, outputBuffer]
    renderer.toneMapping = CURVES[film.curve]
    renderer.toneMappingExposure = film.exposure
    if (film.follows) this.drawFilm(mapped, 1)
    if (film.share > 0) this.drawFilm(unmapped, film.share)
    renderer.toneMapping = NoToneMapping
  }

  private drawFilm({ texture }: WebGLRenderTarget, share: number): void {
    const { renderer, size } = this
    renderer.getSize(size)
    this.picture.map = texture
    renderer.setRenderTarget(null)
    renderer.setScissor(0, 0, share * size.x, size.y)
    renderer.setScissorTest(true)
    this.filmQuad.render(renderer)
    renderer.setScissorTest(false)
  }
}
