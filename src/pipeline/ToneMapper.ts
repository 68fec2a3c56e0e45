import { CustomToneMapping, NoToneMapping, type Texture, type ToneMapping } from 'three'
import { Bypass } from '../display/Bypass.js'
import { Composite } from '../display/Composite.js'
import type { UnmeteredObjects } from '../frame/contracts/UnmeteredObjects.js'
import type { Device } from '../gpu/Device.js'
import type { Glsl } from '../gpu/glsl.js'
import { failure, Warnings } from '../messages.js'
import { ExposureTexture } from '../metering/ExposureTexture.js'
import { ev100Field } from '../metering/settings.js'
import { checked } from '../options/live.js'
import { Eye } from '../perception/Eye.js'
import { wantsSmoothEdges } from './describeFrame.js'
import { EffectOptions } from './EffectOptions.js'
import { emptyInput, type FrameInput, type Headset } from './FrameInput.js'
import { Pipeline, type Owner } from './Pipeline.js'
import { displayOf, type SelectiveToneMappingOptions, type Settings } from './settings.js'
import type { FullStatistics } from './statisticsOf.js'

/** All that the hosts have in common: options, the composite, and a pipeline for the current device. */
export class ToneMapper implements Owner {
  readonly options = new EffectOptions()
  readonly warnings = new Warnings()
  readonly eye = new Eye()
  readonly bypass = new Bypass()
  readonly composite = new Composite(this.eye.subEffects, this.bypass.uniforms)
  onNeedsFrame: (() => void) | null = null
  published: ExposureTexture | null = null
  unmetered: UnmeteredObjects | null = null
  inspectors = 0
  /** What the host knows of the frame. */
  readonly input = emptyInput()
  private toldOfExposure = false
  /** From a `reset()` that came before there was a pipeline. */
  private startEV100: number | null = null
  private pipeline: Pipeline | null = null

  constructor(options: SelectiveToneMappingOptions) {
    this.options.replace(options)
  }

  get hasDrawn(): boolean {
    return this.pipeline?.hasDrawn === true
  }

  /** Whether the options read the scene's depth, which a host may have to ask for. */
  get wantsDepth(): boolean {
    const { metering, spareForeground } = this.options.settings
    return metering.ignoreBackground || spareForeground > 0
  }

  /** Frames pay for it only once it has been asked for. */
  get exposureTexture(): Texture {
    if (this.published === null) {
      this.published = new ExposureTexture()
      this.pipeline?.publish(this.published)
    }
    return this.published.texture
  }

  compositeSource(headset: Headset | null = null): Glsl {
    const { settings } = this.options
    return this.composite.sourceFor(
      settings,
      displayOf(settings),
      headset?.views ?? settings.views,
      this.unmetered?.isEmpty === false,
    )
  }

  /** Runs the passes before the composite. */
  render(device: Device, input: FrameInput): void {
    if (this.pipeline?.gpu !== device) {
      this.pipeline = new Pipeline(device, this)
      this.pipeline.reset(this.startEV100)
      this.startEV100 = null
    }
    const { settings } = this.options
    this.checkExposure(input.gameExposure)
    this.checkSmoothing(settings)
    this.pipeline.render(input, settings)
  }

  /** Once in all, since a fade would give each frame another message. */
  private checkExposure(given: number): void {
    if (given === 1 || !(given > 0) || this.toldOfExposure || this.options.properties.output === 'scene')
      return
    this.toldOfExposure = true
    this.warnings.once(
      `renderer.toneMappingExposure is ${given}, and is ignored, since the effect has its own curve. Set it to 1, and give the effect exposure: ${+Math.log2(given).toFixed(2)}.`,
    )
  }

  private checkSmoothing(settings: Settings): void {
    if (settings.smoothEdges !== true || wantsSmoothEdges(settings, 0)) return
    this.warnings.once(
      'smoothEdges does nothing here. It needs ashikhmin(), profile "game", and mode "selective" or "local".',
    )
  }

  /** Builds the shaders that a frame would use, and those that `composite` draws with. Draws nothing of its own. */
  compile(device: Device, input: FrameInput, composite: () => void): Promise<void> {
    device.compiling = true
    try {
      // A host may not know before its first frame whether the scene is multisampled, so both cases are built.
      if (!this.hasDrawn) this.render(device, { ...input, samples: input.samples > 0 ? 0 : 4 })
      this.render(device, input)
      composite()
    } finally {
      device.compiling = false
    }
    return device.finishCompiling()
  }

  /** For hosts in which the renderer's own curve follows the effect. */
  checkToneMapping(toneMapping: ToneMapping): void {
    if (toneMapping === NoToneMapping || this.options.properties.output === 'scene') return
    this.warnings.once(
      'renderer.toneMapping is set, so the picture is tone-mapped a second time. Set it to NoToneMapping, or keep your curve with presets.keepLook.',
    )
  }

  /** `found` is the curve that follows the effect, or null if the host cannot tell. */
  checkGameCurve(found: ToneMapping | null): void {
    const { output, gameCurve } = this.options.properties
    if (output !== 'scene' || gameCurve !== null || (found !== null && found !== CustomToneMapping)) return
    this.warnings.once(
      "it cannot tell which curve follows the effect, so it assumes ACES. Set gameCurve to the nearest of three's curves, or to NoToneMapping if there is none.",
    )
  }

  reset(options?: unknown): void {
    // A game may use it as a listener, so whatever has no `ev100` is not meant for it.
    const { ev100 } = checked(
      'reset',
      { ev100: ev100Field() },
      { ev100: Reflect.get(Object(options), 'ev100') },
    )
    if (this.pipeline === null) this.startEV100 = ev100
    else this.pipeline.reset(ev100)
  }

  async readStatistics(): Promise<FullStatistics> {
    const statistics = this.pipeline?.readStatistics()
    if (!statistics)
      throw failure('there are no statistics before the first frame. Render one, then read them.')
    return statistics
  }

  /** Frees all GPU memory. The next frame, if there is one, starts afresh. */
  dispose(): void {
    this.pipeline?.gpu.dispose()
    this.pipeline = null
    this.published?.texture.dispose()
  }
}
