import {
  NoToneMapping,
  type ToneMapping,
  UnsignedByteType,
  Vector2,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three'
import { requireSize } from '../gpu/limits.js'
import { requireWebGL } from '../gpu/webgl/capabilities.js'
import { contextLost } from '../gpu/webgl/readFloats.js'
import { WebGLDevice } from '../gpu/webgl/WebGLDevice.js'
import type { SelectiveToneMappingOptions } from '../pipeline/settings.js'
import type { FullStatistics } from '../pipeline/statisticsOf.js'
import { emptyInput } from '../pipeline/FrameInput.js'
import { ToneMapper } from '../pipeline/ToneMapper.js'

/** What the two hosts on WebGLRenderer share: its device, which goes with a lost context and comes back by itself. */
export class WebGLHost extends ToneMapper {
  /** What three multisamples with, if the renderer was made with `antialias`. */
  canvasSamples = 0
  private renderer: WebGLRenderer | null = null
  private current: WebGLDevice | null = null

  /** `eightBitCure` is the host's own. */
  constructor(
    options: SelectiveToneMappingOptions,
    private readonly eightBitCure: string,
  ) {
    super(options)
  }

  attach(renderer: WebGLRenderer): void {
    if (renderer === this.renderer) return
    requireWebGL(renderer)
    this.dispose()
    this.renderer = renderer
    this.canvasSamples = renderer.getContext().getContextAttributes()?.antialias ? 4 : 0
  }

  deviceOf(renderer: WebGLRenderer): WebGLDevice {
    if (this.current === null) {
      this.current = new WebGLDevice(renderer)
      renderer.domElement.addEventListener('webglcontextlost', this.release)
    }
    return this.current
  }

  checkSize(width: number, height: number): void {
    if (this.renderer !== null) requireSize(this.renderer.capabilities.maxTextureSize, width, height)
  }

  /** Runs the passes before the composite. Returns false if there is nothing to draw on. */
  prepare(
    renderer: WebGLRenderer,
    buffer: WebGLRenderTarget,
    samples: number,
    deltaTime: number | undefined,
  ): boolean {
    const { input } = this
    this.attach(renderer)
    if (renderer.getContext().isContextLost() || !(buffer.width >= 1 && buffer.height >= 1)) return false
    if (buffer.texture.type === UnsignedByteType)
      this.warnings.once(
        `the composer's buffers are 8-bit, so highlights are clipped before tone mapping. ${this.eightBitCure}`,
      )
    input.color = buffer.texture
    input.width = buffer.width
    input.height = buffer.height
    input.samples = samples
    // A buffer with no depth is not the one that the scene was drawn into, which may have had a stencil.
    input.hasStencil = buffer.stencilBuffer || !buffer.depthBuffer
    input.pixelRatio = renderer.getPixelRatio()
    input.deltaTime = deltaTime
    input.gameExposure = renderer.toneMappingExposure
    this.render(this.deviceOf(renderer), input)
    return true
  }

  /** Nothing applies the renderer's curve to what the effect itself draws on the screen. */
  checkDropped(toneMapping: ToneMapping, drawsToScreen: boolean): void {
    if (!drawsToScreen || toneMapping === NoToneMapping || this.options.properties.output !== 'scene') return
    this.warnings.once(
      'presets.keepLook draws to the screen, so renderer.toneMapping and its exposure are dropped. Add an OutputPass or a ToneMappingEffect after it.',
    )
  }

  async compileOn(renderer: WebGLRenderer, composite: () => void): Promise<void> {
    this.attach(renderer)
    if (renderer.getContext().isContextLost()) return
    const { x, y } = renderer.getDrawingBufferSize(new Vector2())
    const size = { width: Math.max(x, 1), height: Math.max(y, 1), pixelRatio: renderer.getPixelRatio() }
    // During play, any other input would resize the targets that carry something over.
    await this.compile(
      this.deviceOf(renderer),
      this.hasDrawn ? this.input : { ...emptyInput(), ...size },
      composite,
    )
  }

  override async readStatistics(): Promise<FullStatistics> {
    if (this.renderer?.getContext().isContextLost()) throw contextLost()
    return super.readStatistics()
  }

  override dispose(): void {
    this.renderer?.domElement.removeEventListener('webglcontextlost', this.release)
    super.dispose()
    this.current = null
  }

  private readonly release = (): void => this.dispose()
}
