import {
  NoBlending,
  NoToneMapping,
  ShaderMaterial,
  type Texture,
  type ToneMapping,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three'
import { Pass } from 'three/addons/postprocessing/Pass.js'
import { assemble, type Glsl } from '../../gpu/glsl.js'
import { PRECISION, sampler } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import type { SelectiveToneMappingOptions } from '../../pipeline/settings.js'
import { INPUT_BUFFER } from '../../display/Composite.js'
import { addControls, type Controls } from '../controls.js'
import { DepthCheck } from './DepthCheck.js'
import { NextDraw } from './internals.js'
import main from './pass.frag'
import vertexShader from './pass.vert?raw'
import { WebGLHost } from '../WebGLHost.js'
import { HeadsetReader } from '../HeadsetReader.js'

/** Local tone mapping with any operator, for three's `EffectComposer` (before `OutputPass`) and `renderer.setEffects()`. */
export class SelectiveToneMappingPass extends (Pass as new () => Pass & Controls) {
  private readonly host: WebGLHost
  private readonly material: ShaderMaterial
  private readonly inputBuffer = sampler()
  private readonly depthCheck = new DepthCheck()
  private readonly headset = new HeadsetReader()
  private readonly nextDraw = new NextDraw()
  /** The arguments of the last `render()`, in case the next draw shows that its curve was wrong. */
  private readonly last = {
    renderer: null as WebGLRenderer | null,
    write: null as WebGLRenderTarget | null,
    read: null as WebGLRenderTarget | null,
  }
  private compositeSource: Glsl = ''
  private givenDepth: Texture | null = null
  private wasDisabled = false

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
    let enabled = true
    Object.defineProperty(this, 'enabled', {
      enumerable: true,
      configurable: true,
      get: () => enabled,
      set: (value: boolean) => (this.wasDisabled = !(enabled = value) || this.wasDisabled),
    })
    // Read by renderer.setEffects(), which then calls setDepthTexture().
    Object.defineProperty(this, 'needsDepthTexture', { get: () => this.host.wantsDepth })
  }

  /** Gives the pass the scene's depth, where the buffer that it reads has none. `metering.ignoreBackground` and `spareForeground` use it. */
  setDepthTexture(depthTexture: Texture | null): void {
    this.givenDepth = depthTexture
  }

  override setSize(width: number, height: number): void {
    this.host.checkSize(width, height)
  }

  /** Maps `readBuffer` into `writeBuffer`, or with null or `renderToScreen`, onto the canvas. It can be called with no composer. */
  override render(
    renderer: WebGLRenderer,
    writeBuffer: WebGLRenderTarget | null,
    readBuffer: WebGLRenderTarget,
    deltaTime?: number,
    maskActive?: boolean,
  ): void {
    const { host, last } = this
    // setEffects() passes the time since the last render(), even if this pass sat that one out. A composer passes `maskActive`.
    if (this.wasDisabled && maskActive === undefined) deltaTime = undefined
    this.wasDisabled = false
    host.attach(renderer)
    host.input.sceneDepth = host.wantsDepth
      ? (this.givenDepth ?? this.depthCheck.sceneDepth(renderer, host, readBuffer, writeBuffer))
      : null
    host.input.headset = this.headset.read(renderer.xr, readBuffer.width, readBuffer.height)
    const drawsToScreen = this.renderToScreen || writeBuffer === null
    if (!this.map(renderer, drawsToScreen ? null : writeBuffer, readBuffer, deltaTime)) return
    host.checkToneMapping(renderer.toneMapping)
    host.checkDropped(renderer.toneMapping, drawsToScreen)

    const isOpen =
      this.output === 'scene' && this.gameCurve === null && renderer.toneMapping === NoToneMapping
    if (drawsToScreen || !isOpen) return host.checkGameCurve(host.input.gameCurve)
    last.renderer = renderer
    last.write = writeBuffer
    last.read = readBuffer
    this.nextDraw.watch(renderer, this.onNextDraw)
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
    this.last.renderer = this.last.write = this.last.read = null
    this.host.dispose()
  }

  private map(
    renderer: WebGLRenderer,
    write: WebGLRenderTarget | null,
    read: WebGLRenderTarget,
    deltaTime?: number,
  ): boolean {
    this.host.input.gameCurve = write === null ? NoToneMapping : this.curveAfter(renderer)
    // After another pass, setEffects() hands over a buffer that has neither the scene's depth nor its samples.
    const samples = read.depthBuffer ? read.samples : Math.max(read.samples, this.host.canvasSamples)
    if (!this.host.prepare(renderer, read, samples, deltaTime)) return false
    this.inputBuffer.value = read.texture
    this.drawComposite(renderer, write)
    return true
  }

  /** With no curve on the renderer, any pass that follows may be the game's own. */
  private curveAfter({ toneMapping }: WebGLRenderer): ToneMapping | null {
    return toneMapping !== NoToneMapping || this.nextDraw.isOutputStep ? toneMapping : null
  }

  private readonly onNextDraw = (hasChanged: boolean): void => {
    const { renderer, write, read } = this.last
    if (renderer === null || read === null) return
    // The output step has yet to read the frame, so it can still be mapped for the right curve.
    if (hasChanged && this.nextDraw.isOutputStep) {
      const bound = renderer.getRenderTarget()
      this.map(renderer, write, read, 0)
      renderer.setRenderTarget(bound)
    }
    this.host.checkGameCurve(this.curveAfter(renderer))
  }

  private drawComposite(renderer: WebGLRenderer, buffer: WebGLRenderTarget | null): void {
    const { host, material } = this
    const source = host.compositeSource(host.input.headset)
    if (source !== this.compositeSource) {
      this.compositeSource = source
      material.fragmentShader = assemble([PRECISION, INPUT_BUFFER, source, main])
      material.dispose()
      material.needsUpdate = true
    }
    // The composite covers every pixel, and a clear would wipe a mask pass's stencil.
    const { autoClear, xr } = renderer
    const { enabled } = xr
    renderer.autoClear = xr.enabled = false
    renderer.setRenderTarget(buffer)
    host.deviceOf(renderer).drawMaterial(material)
    renderer.autoClear = autoClear
    xr.enabled = enabled
  }
}

/**
 * Local tone mapping and automatic exposure, for three's `EffectComposer` and `renderer.setEffects()`.
 *
 * @example
 * ```ts
 * import { presets, SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
 *
 * renderer.setEffects([new SelectiveAshikhminPass(presets.keepLook)])
 * ```
 */
export class SelectiveAshikhminPass extends SelectiveToneMappingPass {}
