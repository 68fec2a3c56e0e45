import {
  NoBlending,
  NoToneMapping,
  ShaderMaterial,
  type Texture,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three'
import { Pass } from 'three/addons/postprocessing/Pass.js'
import { sampler } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { SelectiveAshikhminOptions, SelectiveToneMappingOptions } from '../pipeline/settings.js'
import { addControls, withoutOperator, type Controls } from './controls.js'
import { DepthCheck } from './DepthCheck.js'
import main from './pass.frag?raw'
import vertexShader from './pass.vert?raw'
import { WebGLHost } from './WebGLHost.js'
import { HeadsetReader } from './HeadsetReader.js'

/** Local tone mapping with any operator, for three's `EffectComposer` (before `OutputPass`) and `renderer.setEffects()`. */
export class SelectiveToneMappingPass extends (Pass as new () => Pass & Controls) {
  private readonly host: WebGLHost
  private readonly material: ShaderMaterial
  private readonly inputBuffer = sampler()
  private readonly depthCheck = new DepthCheck()
  private readonly headset = new HeadsetReader()
  private compositeSource = ''
  private givenDepth: Texture | null = null

  constructor(options: SelectiveToneMappingOptions = {}) {
    super()
    this.host = new WebGLHost(options, 'Give it a render target with { type: HalfFloatType }.')
    this.material = new ShaderMaterial({
      name: 'SelectiveToneMapping.Composite',
      vertexShader,
      uniforms: { ...this.host.composite.uniforms, inputBuffer: this.inputBuffer },
      blending: NoBlending,
      depthTest: false,
      depthWrite: false,
      toneMapped: false,
    })
    addControls(this, this.host)
    // Read by renderer.setEffects(), which then calls setDepthTexture().
    Object.defineProperty(this, 'needsDepthTexture', { get: () => this.metering.ignoreBackground })
  }

  /** Gives the pass the scene's depth, where the buffer that it reads has none. Only `metering.ignoreBackground` uses it. */
  setDepthTexture(depthTexture: Texture | null): void {
    this.givenDepth = depthTexture
  }

  override setSize(width: number, height: number): void {
    this.host.checkSize(width, height)
  }

  override render(
    renderer: WebGLRenderer,
    writeBuffer: WebGLRenderTarget,
    readBuffer: WebGLRenderTarget,
    deltaTime?: number,
  ): void {
    const { host } = this
    host.attach(renderer)
    host.input.sceneDepth = this.metering.ignoreBackground
      ? (this.givenDepth ?? this.depthCheck.sceneDepth(renderer, host, readBuffer, writeBuffer))
      : null
    host.input.headset = this.headset.read(renderer.xr, readBuffer.width, readBuffer.height)
    host.input.gameCurve = this.renderToScreen ? NoToneMapping : renderer.toneMapping
    if (!host.prepare(renderer, readBuffer, deltaTime)) return
    host.checkToneMapping(renderer.toneMapping)
    host.checkDropped(renderer.toneMapping, this.renderToScreen)
    this.inputBuffer.value = readBuffer.texture
    this.drawComposite(renderer, writeBuffer)
  }

  /** Builds the shaders of the present options ahead of the first frame. */
  compileAsync(renderer: WebGLRenderer): Promise<void> {
    return this.host.compileOn(renderer, () => {
      // three builds one shader for the canvas and another for a buffer. The composer chooses only when it draws.
      const [bound, buffer] = [renderer.getRenderTarget(), new Target('Compile')]
      this.drawComposite(renderer, null)
      this.drawComposite(renderer, buffer)
      renderer.setRenderTarget(bound)
      buffer.dispose()
    })
  }

  override dispose(): void {
    this.host.dispose()
  }

  private drawComposite(renderer: WebGLRenderer, buffer: WebGLRenderTarget | null): void {
    const { host, material } = this
    const source = host.compositeSource(host.input.headset)
    if (source !== this.compositeSource) {
      this.compositeSource = source
      material.fragmentShader = `uniform highp sampler2D inputBuffer;\n${source}${main}`
      material.dispose()
      material.needsUpdate = true
    }
    // The composite covers every pixel, and a clear would wipe a mask pass's stencil.
    const { autoClear, xr } = renderer
    const { enabled } = xr
    renderer.autoClear = xr.enabled = false
    renderer.setRenderTarget(this.renderToScreen ? null : buffer)
    host.deviceOf(renderer).drawMaterial(material)
    renderer.autoClear = autoClear
    xr.enabled = enabled
  }
}

/** Ashikhmin's local tone mapping, for three's `EffectComposer` and `renderer.setEffects()`. */
export class SelectiveAshikhminPass extends SelectiveToneMappingPass {
  constructor(options: SelectiveAshikhminOptions = {}) {
    super(withoutOperator(options))
  }
}
