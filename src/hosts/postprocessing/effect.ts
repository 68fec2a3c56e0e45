import { BlendFunction, Effect, EffectAttribute, type EffectPass } from 'postprocessing'
import { NoToneMapping, type Texture, type Uniform, type WebGLRenderer, type WebGLRenderTarget } from 'three'
import { assemble, type Glsl } from '../../gpu/glsl.js'
import { PRECISION } from '../../gpu/Program.js'
import type { SelectiveToneMappingOptions } from '../../pipeline/settings.js'
import { addControls, type Controls } from '../controls.js'
import mainImage from './effect.frag'
import {
  askForDepth,
  compilePass,
  composerOf,
  onGivenToPass,
  seekComposer,
  watchRebuilds,
} from './internals.js'
import { curveAfter, mergedAhead } from './neighbours.js'
import { wantsSmoothEdges } from '../../pipeline/describeFrame.js'
import { ownName, withOwnNames } from './ownNames.js'
import { WebGLHost } from '../WebGLHost.js'

const shaderOf = (composite: Glsl): string => withOwnNames(assemble([PRECISION, composite, mainImage]))

/** Local tone mapping with any operator, for postprocessing's `EffectPass`. */
export class SelectiveToneMappingEffect extends (Effect as new (
  ...args: ConstructorParameters<typeof Effect>
) => Effect & Controls) {
  private readonly host: WebGLHost
  private compositeSource: Glsl
  private wantsDepth = false
  /** The passes that hold the effect. Null until they are next needed. */
  private passes: EffectPass[] | null = null

  constructor(options: SelectiveToneMappingOptions = {}) {
    const host = new WebGLHost(options, 'Create it with { frameBufferType: HalfFloatType }.')
    const source = host.compositeSource()
    const uniforms = Object.entries(host.composite.uniforms).map(([name, value]) => [ownName(name), value])
    super('SelectiveToneMappingEffect', shaderOf(source), {
      // Any other blend mixes the input back in, NaN and all.
      blendFunction: BlendFunction.SRC,
      // `placeInPass` is listed only to be prefixed: see effect.frag.
      uniforms: new Map([...uniforms, ['placeInPass', { value: 0 }]] as [string, Uniform][]),
    })
    this.host = host
    this.compositeSource = source
    addControls(this, host)
    onGivenToPass(this, () => (this.passes = null))
  }

  /** `EffectPass` sorts by the `attributes` field but asks this method for depth, so the effect keeps its place. */
  override getAttributes(): EffectAttribute {
    return this.wantsDepth ? EffectAttribute.DEPTH : EffectAttribute.NONE
  }

  override initialize(renderer: WebGLRenderer): void {
    this.host.attach(renderer)
    seekComposer(this)
    // The mask needs no depth texture. Asking for one costs a copy each frame, and fails without a depth buffer.
    this.wantsDepth = this.host.wantsDepth
    this.host.input.sceneDepth = null
    this.followOptions()
  }

  override setDepthTexture(depthTexture: Texture | null): void {
    this.host.input.sceneDepth = depthTexture
  }

  override setSize(width: number, height: number): void {
    this.host.checkSize(width, height)
  }

  override update(renderer: WebGLRenderer, inputBuffer: WebGLRenderTarget, deltaTime?: number): void {
    const { input } = this.host
    input.depthLender = canSpareDepth(inputBuffer, input.sceneDepth) ? inputBuffer : null
    const passes = (this.passes ??= this.findPasses())
    input.gameCurve = curveAfter(this, composerOf(this)?.passes ?? passes)
    input.awaitsDepth = this.askForDepth(inputBuffer, passes[0])
    this.checkAfter()
    this.host.checkDropped(renderer.toneMapping, input.gameCurve === NoToneMapping)
    this.host.checkGameCurve(input.gameCurve)
    this.checkAhead(inputBuffer.samples)
    this.host.prepare(renderer, inputBuffer, inputBuffer.samples, deltaTime)
    this.followOptions()
  }

  /** Builds the shaders of the present options ahead of the first frame. Once the effect is in a composer, its pass's too. */
  async compileAsync(renderer: WebGLRenderer): Promise<void> {
    const own = this.host.compileOn(renderer, () => undefined)
    await Promise.all([own, ...this.rebuildPasses().map((pass) => compilePass(renderer, pass))])
  }

  override dispose(): void {
    composerOf(this)
    this.host.dispose()
  }

  /** The last pass that was given the effect, if any. */
  private findPasses(): EffectPass[] {
    const passes = watchRebuilds(() => this.setChanged(), false).slice(-1)
    const { clipping, ...merged } = mergedAhead(this, passes[0])
    this.host.input.merged = merged
    if (clipping !== undefined)
      this.host.warnings.once(
        `${clipping.name} is merged ahead of the effect and clips the light, so highlights turn grey. Move it after the effect, or into an earlier EffectPass.`,
      )
    return passes
  }

  /** For an option that was switched on during play. Returns whether the depth comes with the next frame. */
  private askForDepth({ depthBuffer }: WebGLRenderTarget, pass: EffectPass | undefined): boolean {
    const composer = composerOf(this)
    if (this.wantsDepth || !this.host.wantsDepth || !depthBuffer || !composer || !pass) return false
    askForDepth(composer, pass)
    return (this.wantsDepth = true)
  }

  private checkAfter(): void {
    if (this.output === 'scene' || (this.host.input.gameCurve ?? NoToneMapping) === NoToneMapping) return
    this.host.warnings.once(
      'a ToneMappingEffect follows the effect, so the picture is tone-mapped a second time. Remove it, or keep your curve with presets.keepLook.',
    )
  }

  private checkAhead(samples: number): void {
    if (!this.host.input.merged.reshapes || !wantsSmoothEdges(this.host.options.settings, samples)) return
    this.host.warnings.once(
      'an effect that is merged ahead may blur or move the light, so bright edges are not smoothed. Move it into an earlier EffectPass, or set smoothEdges to false.',
    )
  }

  private followOptions(): void {
    if (this.host.compositeSource() !== this.compositeSource) this.rebuildPasses()
  }

  /** Hands the shader to the passes that hold the effect, and returns them. */
  private rebuildPasses(): EffectPass[] {
    this.compositeSource = this.host.compositeSource()
    return watchRebuilds(() => this.setFragmentShader(shaderOf(this.compositeSource)))
  }
}

/**
 * Local tone mapping and automatic exposure, for postprocessing's `EffectPass`. The composer needs half-float buffers.
 *
 * @example
 * ```ts
 * import { EffectPass } from 'postprocessing'
 * import { SelectiveAshikhminEffect } from 'selective-tone-mapping'
 *
 * composer.addPass(new EffectPass(camera, new SelectiveAshikhminEffect({ shadows: 1 })))
 * ```
 */
export class SelectiveAshikhminEffect extends SelectiveToneMappingEffect {
  constructor(options: SelectiveToneMappingOptions = {}) {
    super(options)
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
