import { BlendFunction, BloomEffect, EffectComposer, EffectPass, RenderPass } from 'postprocessing'
import { SelectiveToneMappingEffect } from 'selective-tone-mapping'
import {
  HalfFloatType,
  NoToneMapping,
  ShaderMaterial,
  Texture,
  Vector2,
  WebGLRenderer,
  WebGLRenderTarget,
} from 'three'
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js'
import { CopyShader } from 'three/addons/shaders/CopyShader.js'
import { isSoftware } from '../benchmark/timers.js'
import type { Page } from '../pages/Page.js'
import { BLOOM } from '../state/code.js'
import { CURVES } from '../state/curves.js'
import { needsSamples, showsThesis, type Settings } from '../state/settings.js'
import fragmentShader from './film.frag?raw'
import { Stage, type Film } from './Stage.js'

/** In pixels. Browsers shrink a canvas that is much larger, so a saved picture goes through it in pieces. */
const PIECE = 2048

export class WebGLStage extends Stage {
  readonly backEnd = 'WebGL'
  readonly renderer: WebGLRenderer
  readonly antialias: boolean
  readonly mapper = new SelectiveToneMappingEffect()
  private readonly composer: EffectComposer
  private readonly bloom = new BloomEffect({
    blendFunction: BlendFunction.ADD,
    mipmapBlur: true,
    intensity: BLOOM.intensity,
  })
  private readonly scenePass = new RenderPass()
  private readonly bloomPass = new EffectPass(undefined, this.bloom)
  private readonly mapperPass = new EffectPass(undefined, this.mapper)
  /** The left half of the thesis's experiment. */
  private readonly local = new SelectiveToneMappingEffect()
  private readonly localPass = new EffectPass(undefined, this.local)
  private readonly film = new ShaderMaterial({
    vertexShader: CopyShader.vertexShader,
    fragmentShader,
    depthTest: false,
    uniforms: {
      picture: { value: null },
      exposure: { value: this.mapper.exposureTexture },
      isAutomatic: { value: false },
    },
  })
  private readonly filmQuad = new FullScreenQuad(this.film)
  private readonly size = new Vector2()

  constructor(canvas: HTMLCanvasElement) {
    super(canvas)
    this.renderer = new WebGLRenderer({ canvas, depth: false, powerPreference: 'high-performance' })
    this.renderer.shadowMap.enabled = true
    this.antialias = devicePixelRatio < 2 && !isSoftware(this.renderer)
    // llvmpipe's anisotropic filter is slow, and never returns from some views of the Hall.
    Texture.DEFAULT_ANISOTROPY = isSoftware(this.renderer) ? 1 : 4
    this.composer = new EffectComposer(this.renderer, { frameBufferType: HalfFloatType })
    for (const pass of [this.scenePass, this.bloomPass, this.mapperPass]) this.composer.addPass(pass)
    this.localPass.initialize(this.renderer, false, HalfFloatType)
    this.localPass.renderToScreen = true
  }

  override show(page: Page, settings: Settings): void {
    super.show(page, settings)
    const samples = this.antialias || needsSamples(settings) ? 4 : 0
    if (samples !== this.composer.multisampling) this.composer.multisampling = samples
  }

  protected override configure(page: Page, settings: Settings): void {
    super.configure(page, settings)
    if (showsThesis(settings)) this.local.setOptions({ ...this.mapper.getOptions(), mode: 'local' })
    else this.local.dispose()
  }

  /** The effect's picture alone, at a size of its own. Null if the browser or the device cannot hold it. */
  async capture(width: number, height: number, settings: Settings): Promise<Blob | null> {
    const { renderer, mapperPass } = this
    const film = this.filmOf(settings)
    const whole = Object.assign(document.createElement('canvas'), { width, height })
    const context = whole.getContext('2d')
    if (context === null) return null
    const [unmapped, mapped] = [true, false].map(
      (depthBuffer) => new WebGLRenderTarget(width, height, { type: HalfFloatType, depthBuffer }),
    )
    // An error of an earlier frame is not this picture's.
    while (renderer.getContext().getError() !== 0);
    this.page?.resize(width / height)
    this.mapper.views = null
    renderer.setDrawingBufferSize(PIECE, PIECE, 1)
    renderer.toneMappingExposure = film.follows ? film.exposure : 1
    this.mapper.reset()
    mapperPass.renderToScreen = false
    this.scenePass.render(renderer, unmapped, null)
    mapperPass.render(renderer, unmapped, mapped, 0)
    for (let y = 0; y < height; y += PIECE) {
      for (let x = 0; x < width; x += PIECE) {
        renderer.setViewport(-x, PIECE + y - height, width, height)
        this.drawFilm(mapped, film.follows ? film : null, false)
        context.drawImage(this.canvas, x, y)
      }
    }
    const hasFailed = renderer.getContext().getError() !== 0
    for (const target of [unmapped, mapped]) target.dispose()
    // The next frame sets every size again.
    renderer.setDrawingBufferSize(1, 1, 1)
    return hasFailed ? null : new Promise((resolve) => whole.toBlob(resolve))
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

  protected render(seconds: number, film: Film, settings: Settings): void {
    const { renderer, composer, bloomPass, size } = this
    const threshold = this.page?.bloomThreshold
    bloomPass.enabled = threshold !== undefined
    this.bloom.luminanceMaterial.threshold = threshold ?? 1
    this.mapperPass.renderToScreen = !film.follows
    renderer.toneMappingExposure = film.follows ? film.exposure : 1
    composer.render(seconds)
    // The composer's two buffers take turns.
    const { inputBuffer, outputBuffer } = composer
    const [unmapped, mapped] = bloomPass.enabled ? [outputBuffer, inputBuffer] : [inputBuffer, outputBuffer]
    if (film.follows) this.drawFilm(mapped, film, false)
    if (film.share === 0) return
    renderer.getSize(size)
    renderer.setScissor(0, 0, film.share * size.x, size.y)
    renderer.setScissorTest(true)
    if (showsThesis(settings)) this.localPass.render(renderer, unmapped, null, seconds)
    else this.drawFilm(unmapped, film, film.isAutomatic)
    renderer.setScissorTest(false)
  }

  /** Draws a buffer on the canvas, through a curve or with null through none. */
  private drawFilm({ texture }: WebGLRenderTarget, film: Film | null, isAutomatic: boolean): void {
    const { renderer } = this
    this.film.uniforms.picture.value = texture
    this.film.uniforms.isAutomatic.value = isAutomatic
    renderer.toneMapping = film === null ? NoToneMapping : CURVES[film.curve].three
    renderer.toneMappingExposure = film?.exposure ?? 1
    renderer.setRenderTarget(null)
    this.filmQuad.render(renderer)
    renderer.toneMapping = NoToneMapping
  }
}
