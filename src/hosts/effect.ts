import { BlendFunction, Effect, EffectAttribute } from 'postprocessing'
import type { DepthTexture, Texture, Uniform, WebGLRenderer, WebGLRenderTarget } from 'three'
import type { SelectiveAshikhminOptions, SelectiveToneMappingOptions } from '../options/types.js'
import type { FrameInput } from '../pipeline/Pipeline.js'
import { ToneMapper } from '../pipeline/ToneMapper.js'
import { addControls, withoutOperator, type Controls } from './controls.js'
import mainImage from './effect.frag?raw'

const EIGHT_BIT =
  "the composer's buffers are 8-bit, so highlights are clipped before tone mapping. Create it with { frameBufferType: HalfFloatType }."

/** Local tone mapping with any operator, for postprocessing's `EffectPass`. */
export class SelectiveToneMappingEffect extends (Effect as new (
  ...args: ConstructorParameters<typeof Effect>
) => Effect & Controls) {
  private readonly mapper: ToneMapper
  private readonly input = { sceneDepth: null, spareDepth: null } as FrameInput
  private compositeSource: string
  private wantsDepth = false

  constructor(options: SelectiveToneMappingOptions = {}) {
    const mapper = new ToneMapper(options, EIGHT_BIT)
    super('SelectiveToneMappingEffect', mapper.composite.source + mainImage, {
      // Any other blend mixes the input back in, NaN and all.
      blendFunction: BlendFunction.SRC,
      // `placeInPass` is listed only to be prefixed: see effect.frag.
      uniforms: new Map(
        Object.entries({ ...mapper.composite.uniforms, placeInPass: { value: 0 } }) as [string, Uniform][],
      ),
    })
    this.mapper = mapper
    this.compositeSource = mapper.composite.source
    addControls(this, mapper)
  }

  /** `EffectPass` sorts by the `attributes` field but asks this method for depth, so the effect keeps its place. */
  override getAttributes(): EffectAttribute {
    return this.wantsDepth ? EffectAttribute.DEPTH : EffectAttribute.NONE
  }

  override initialize(renderer: WebGLRenderer): void {
    this.mapper.attach(renderer)
    this.wantsDepth =
      (this.mode === 'selective' && this.mask.target === 'composer') || this.metering.ignoreBackground
    this.input.sceneDepth = null
  }

  override setDepthTexture(depthTexture: Texture | null): void {
    this.input.sceneDepth = depthTexture
  }

  override setSize(width: number, height: number): void {
    this.mapper.checkSize(width, height)
  }

  override update(renderer: WebGLRenderer, inputBuffer: WebGLRenderTarget, deltaTime?: number): void {
    const { input, mapper } = this
    input.buffer = inputBuffer
    input.deltaTime = deltaTime
    input.spareDepth = spareDepthOf(inputBuffer, input.sceneDepth)
    mapper.prepare(renderer, input)
    if (mapper.composite.source === this.compositeSource) return
    this.compositeSource = mapper.composite.source
    this.setFragmentShader(this.compositeSource + mainImage)
  }

  override dispose(): void {
    this.mapper.dispose()
  }
}

/** Ashikhmin's local tone mapping, for postprocessing's `EffectPass`. */
export class SelectiveAshikhminEffect extends SelectiveToneMappingEffect {
  constructor(options: SelectiveAshikhminOptions = {}) {
    super(withoutOperator(options))
    this.name = 'SelectiveAshikhminEffect'
  }
}

/**
 * The buffer's depth attachment, if the mask may overwrite it: effects must read a copy (postprocessing 6.39 on),
 * and it must carry neither samples nor a stencil that other passes rely on.
 */
function spareDepthOf(buffer: WebGLRenderTarget, sceneDepth: Texture | null): DepthTexture | null {
  const attachment = buffer.depthTexture
  if (!attachment || sceneDepth === null || attachment.source === sceneDepth.source) return null
  return buffer.samples === 0 && buffer.depthBuffer && !buffer.stencilBuffer ? attachment : null
}
