import { NoToneMapping, UnsignedByteType, type Material, type WebGLRenderer } from 'three'
import { requireSize, requireWebGL } from '../gl/capabilities.js'
import { contextLost } from '../gl/readFloats.js'
import { failure, Warnings } from '../messages.js'
import { EffectOptions } from '../options/EffectOptions.js'
import type { SelectiveToneMappingOptions, Statistics } from '../options/types.js'
import { Acuity } from '../perception/Acuity.js'
import { BlueShift } from '../perception/BlueShift.js'
import { Glare } from '../perception/Glare.js'
import { Composite } from './Composite.js'
import { Pipeline, type FrameInput } from './Pipeline.js'

/** All that the hosts have in common: options, the composite, and a pipeline for the current renderer. */
export class ToneMapper {
  readonly options = new EffectOptions()
  private readonly subEffects = [new Acuity(), new Glare(), new BlueShift()]
  readonly composite = new Composite(this.subEffects)
  private readonly warnings = new Warnings()
  private renderer: WebGLRenderer | null = null
  private pipeline: Pipeline | null = null

  /** `eightBitWarning` names the host's own cure. */
  constructor(
    options: SelectiveToneMappingOptions,
    private readonly eightBitWarning: string,
  ) {
    this.options.replace(options)
  }

  attach(renderer: WebGLRenderer): void {
    if (renderer === this.renderer) return
    requireWebGL(renderer)
    this.dispose()
    this.renderer = renderer
  }

  checkSize(width: number, height: number): void {
    if (this.renderer !== null) requireSize(this.renderer, width, height)
  }

  /** Runs the passes before the composite. Returns false if there is nothing to draw on. */
  prepare(renderer: WebGLRenderer, input: FrameInput): boolean {
    this.attach(renderer)
    if (renderer.getContext().isContextLost() || !(input.buffer.width >= 1 && input.buffer.height >= 1))
      return false
    if (input.buffer.texture.type === UnsignedByteType) this.warnings.once(this.eightBitWarning)
    if (renderer.toneMapping !== NoToneMapping) {
      this.warnings.once(
        'renderer.toneMapping is set, so OutputPass or setEffects() would tone-map the picture a second time. Set it to NoToneMapping.',
      )
    }
    if (this.pipeline === null) {
      this.pipeline = new Pipeline(
        renderer,
        this.options.settings,
        this.warnings,
        this.subEffects,
        this.composite,
      )
      renderer.domElement.addEventListener('webglcontextlost', this.dispose)
    }
    this.pipeline.render(input)
    return true
  }

  /** Draws a host's composite material over whatever is bound. */
  drawComposite(material: Material): void {
    this.pipeline?.gpu.drawMaterial(material)
  }

  reset(): void {
    this.pipeline?.reset()
  }

  async readStatistics(): Promise<Statistics> {
    if (this.renderer?.getContext().isContextLost()) throw contextLost()
    if (this.pipeline === null)
      throw failure('there are no statistics before the first frame. Render one, then read them.')
    return this.pipeline.readStatistics()
  }

  /** Frees all GPU memory. The next frame, if there is one, starts afresh, which also mends a lost context. */
  readonly dispose = (): void => {
    this.renderer?.domElement.removeEventListener('webglcontextlost', this.dispose)
    this.pipeline?.gpu.dispose()
    this.pipeline = null
  }
}
