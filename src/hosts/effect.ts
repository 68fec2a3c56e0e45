import { BlendFunction, Effect, EffectAttribute } from 'postprocessing'
import type { Texture, Uniform, WebGLRenderer, WebGLRenderTarget } from 'three'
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
  private readonly input = { sceneDepth: null, depthLender: null } as FrameInput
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
    // The mask needs no depth texture. Asking for one costs a copy each frame, and fails without a depth buffer.
    this.wantsDepth = this.metering.ignoreBackground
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
    input.depthLender = canSpareDepth(inputBuffer, input.sceneDepth) ? inputBuffer : null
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
 * Whether the mask may overwrite a buffer's depth. It must carry neither samples nor a stencil that other
 * passes rely on. If effects read depth, they must read a copy, as they do from postprocessing 6.39 on.
 */
function canSpareDepth(buffer: WebGLRenderTarget, sceneDepth: Texture | null): boolean {
  const { depthTexture, depthBuffer, stencilBuffer, samples } = buffer
  const isRead = depthTexture && (sceneDepth === null || depthTexture.source === sceneDepth.source)
  return depthBuffer && !stencilBuffer && samples === 0 && !isRead
}
