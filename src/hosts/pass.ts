import { NoBlending, ShaderMaterial, type Texture, type WebGLRenderer, type WebGLRenderTarget } from 'three'
import { Pass } from 'three/addons/postprocessing/Pass.js'
import { sampler } from '../gl/Program.js'
import type { SelectiveAshikhminOptions, SelectiveToneMappingOptions } from '../options/types.js'
import type { FrameInput } from '../pipeline/Pipeline.js'
import { ToneMapper } from '../pipeline/ToneMapper.js'
import { addControls, withoutOperator, type Controls } from './controls.js'
import main from './pass.frag?raw'
import vertexShader from './pass.vert?raw'

const EIGHT_BIT =
  "the composer's buffers are 8-bit, so highlights are clipped before tone mapping. Give it a render target with { type: HalfFloatType }."

/** Local tone mapping with any operator, for three's `EffectComposer` (before `OutputPass`) and `renderer.setEffects()`. */
export class SelectiveToneMappingPass extends (Pass as new () => Pass & Controls) {
  private readonly mapper: ToneMapper
  private readonly material: ShaderMaterial
  private readonly input = { sceneDepth: null, depthLender: null } as FrameInput
  private readonly inputBuffer = sampler()
  private compositeSource = ''
  private givenDepth: Texture | null = null

  constructor(options: SelectiveToneMappingOptions = {}) {
    super()
    this.mapper = new ToneMapper(options, EIGHT_BIT)
    this.material = new ShaderMaterial({
      name: 'SelectiveToneMapping.Composite',
      vertexShader,
      uniforms: { ...this.mapper.composite.uniforms, inputBuffer: this.inputBuffer },
      blending: NoBlending,
      depthTest: false,
      depthWrite: false,
      toneMapped: false,
    })
    addControls(this, this.mapper)
    // Read by renderer.setEffects(), which then calls setDepthTexture().
    Object.defineProperty(this, 'needsDepthTexture', { get: () => this.metering.ignoreBackground })
  }

  /** Gives the pass the scene's depth, where the buffer that it reads has none. Only `metering.ignoreBackground` uses it. */
  setDepthTexture(depthTexture: Texture | null): void {
    this.givenDepth = depthTexture
  }

  override setSize(width: number, height: number): void {
    this.mapper.checkSize(width, height)
  }

  override render(
    renderer: WebGLRenderer,
    writeBuffer: WebGLRenderTarget,
    readBuffer: WebGLRenderTarget,
    deltaTime?: number,
  ): void {
    const { input, mapper, material } = this
    input.buffer = readBuffer
    input.deltaTime = deltaTime
    input.sceneDepth = this.givenDepth ?? readBuffer.depthTexture ?? null
    if (!mapper.prepare(renderer, input)) return

    if (mapper.composite.source !== this.compositeSource) {
      this.compositeSource = mapper.composite.source
      material.fragmentShader = `uniform highp sampler2D inputBuffer;\n${this.compositeSource}${main}`
      material.dispose()
      material.needsUpdate = true
    }
    this.inputBuffer.value = readBuffer.texture
    // The composite covers every pixel, and a clear would wipe a mask pass's stencil.
    const { autoClear } = renderer
    renderer.autoClear = false
    renderer.setRenderTarget(this.renderToScreen ? null : writeBuffer)
    mapper.drawComposite(material)
    renderer.autoClear = autoClear
  }

  override dispose(): void {
    this.mapper.dispose()
  }
}

/** Ashikhmin's local tone mapping, for three's `EffectComposer` and `renderer.setEffects()`. */
export class SelectiveAshikhminPass extends SelectiveToneMappingPass {
  constructor(options: SelectiveAshikhminOptions = {}) {
    super(withoutOperator(options))
  }
}
