import { NoToneMapping, type ToneMapping } from 'three'
import { Bypass } from '../display/Bypass.js'
import { Composite } from '../display/Composite.js'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { Device } from '../gpu/Device.js'
import { failure, Warnings } from '../messages.js'
import { Acuity } from '../perception/Acuity.js'
import { BlueShift } from '../perception/BlueShift.js'
import { Glare } from '../perception/Glare.js'
import { EffectOptions } from './EffectOptions.js'
import type { FrameInput, Headset } from './FrameInput.js'
import { Pipeline, type Owner } from './Pipeline.js'
import { displayOf, type SelectiveToneMappingOptions } from './settings.js'
import type { Statistics } from './StatisticsReader.js'

/** All that the hosts have in common: options, the composite, and a pipeline for the current device. */
export class ToneMapper implements Owner {
  readonly options = new EffectOptions()
  readonly warnings = new Warnings()
  /** Glare starts `Frame.veil`, and acuity carries it on. */
  readonly subEffects: readonly SubEffect[] = [new Glare(), new Acuity(), new BlueShift()]
  readonly bypass = new Bypass()
  readonly composite: Composite
  onNeedsFrame: (() => void) | null = null
  private toldOfExposure = false
  private pipeline: Pipeline | null = null

  /** `embeds` says whether the composite goes into a host's own shader, or into a `Program`. */
  constructor(options: SelectiveToneMappingOptions, embeds: boolean) {
    this.composite = new Composite(this.subEffects, this.bypass.uniforms, embeds)
    this.options.replace(options)
  }

  compositeSource(headset: Headset | null = null): string {
    const { settings } = this.options
    return this.composite.sourceFor(settings, displayOf(settings), headset?.views ?? settings.views)
  }

  /** Runs the passes before the composite. */
  render(device: Device, input: FrameInput): void {
    if (this.pipeline?.gpu !== device) this.pipeline = new Pipeline(device, this)
    this.checkExposure(input.gameExposure)
    this.pipeline.render(input)
  }

  /** Once in all, since a fade would give each frame another message. */
  private checkExposure(given: number): void {
    if (given === 1 || !(given > 0) || this.toldOfExposure || this.options.settings.output === 'scene') return
    this.toldOfExposure = true
    this.warnings.once(
      `renderer.toneMappingExposure is ${given}, and is ignored, since the effect has its own curve. Set it to 1, and give the effect exposure: ${+Math.log2(given).toFixed(2)}.`,
    )
  }

  /** Builds the shaders that a frame would use, and those that `composite` draws with. Draws nothing of its own. */
  compile(device: Device, input: FrameInput, composite: () => void): Promise<void> {
    device.compiling = true
    try {
      this.render(device, input)
      composite()
    } finally {
      device.compiling = false
    }
    return device.finishCompiling()
  }

  /** For hosts in which the renderer's own curve follows the effect. */
  checkToneMapping(toneMapping: ToneMapping): void {
    if (toneMapping === NoToneMapping || this.options.settings.output === 'scene') return
    this.warnings.once(
      'renderer.toneMapping is set, so the picture is tone-mapped a second time. Set it to NoToneMapping, or keep your curve with presets.keepLook.',
    )
  }

  reset(): void {
    this.pipeline?.reset()
  }

  async readStatistics(): Promise<Statistics> {
    const statistics = this.pipeline?.readStatistics()
    if (!statistics)
      throw failure('there are no statistics before the first frame. Render one, then read them.')
    return statistics
  }

  /** Frees all GPU memory. The next frame, if there is one, starts afresh. */
  dispose(): void {
    this.pipeline?.gpu.dispose()
    this.pipeline = null
  }
}
