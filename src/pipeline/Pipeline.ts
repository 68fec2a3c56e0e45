import type { Texture } from 'three'
import { DebugViews } from '../debug/DebugViews.js'
import type { Bypass } from '../display/Bypass.js'
import type { Composite } from '../display/Composite.js'
import { CurveTable } from '../display/CurveTable.js'
import type { OperatorStage, StageUser } from '../frame/contracts/Operator.js'
import { StageSlot } from '../frame/contracts/StageSlot.js'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { UnmeteredObjects } from '../frame/contracts/UnmeteredObjects.js'
import type { Frame } from '../frame/Frame.js'
import { FrameHistograms } from '../frame/histogram/FrameHistograms.js'
import { hasExactEstimate, showsCheapEstimate } from '../frame/settings.js'
import type { Device } from '../gpu/Device.js'
import { sampler, uniform } from '../gpu/Program.js'
import { EarlyZ } from '../masks/EarlyZ.js'
import { Selection } from '../masks/Selection.js'
import type { Warnings } from '../messages.js'
import type { ExposureTexture } from '../metering/ExposureTexture.js'
import { Meter } from '../metering/Meter.js'
import type { EyeSettings } from '../perception/settings.js'
import { createFrame, describeFrame } from './describeFrame.js'
import type { EffectOptions } from './EffectOptions.js'
import { FrameClock } from './FrameClock.js'
import { FrameDemand } from './FrameDemand.js'
import type { FrameInput } from './FrameInput.js'
import { displayOf, type Settings } from './settings.js'
import { StatisticsReader, type Statistics } from './StatisticsReader.js'

/** What outlives a device. */
export interface Owner {
  readonly options: EffectOptions
  readonly warnings: Warnings
  readonly subEffects: readonly SubEffect<EyeSettings>[]
  readonly bypass: Bypass
  readonly composite: Composite
  readonly onNeedsFrame: (() => void) | null
  /** These two are null until a game asks for them. */
  readonly published: ExposureTexture | null
  readonly unmetered: UnmeteredObjects | null
}

/** Every pass before the composite, on one device. */
export class Pipeline {
  hasDrawn = false
  private readonly frame: Frame
  private readonly settings: Settings
  private readonly clock = new FrameClock()
  /** The uniforms of light.glsl and table.glsl. */
  private readonly light = { luminanceScale: uniform(1), calibrated: uniform(true), curveTable: sampler() }
  private readonly histograms = new FrameHistograms()
  private readonly meter = new Meter()
  private readonly operator = new StageSlot()
  private readonly curve = new CurveTable()
  private readonly selection = new Selection()
  private readonly earlyZ: EarlyZ
  private readonly debug = new DebugViews()
  private readonly statistics = new StatisticsReader()
  private readonly demand: FrameDemand

  constructor(
    readonly gpu: Device,
    private readonly owner: Owner,
  ) {
    Object.assign(gpu.shared, this.light, this.histograms.uniforms, {
      meterState: this.meter.meterState,
      showScale: this.debug.showScale,
    })
    this.settings = owner.options.settings
    this.earlyZ = new EarlyZ(gpu)
    this.demand = new FrameDemand(gpu, () => owner.onNeedsFrame?.())
    this.frame = createFrame(gpu, this.settings, owner.warnings)
  }

  /** While the device is compiling, this changes nothing that a later frame or `readStatistics()` depends on. */
  render(input: FrameInput): void {
    const { gpu, frame } = this
    this.describe(input)
    gpu.begin()
    try {
      this.settings.operator.withStage(this.operator, this.renderStages)
    } finally {
      gpu.end()
    }
    if (gpu.compiling) return
    frame.cut = false
    frame.startEV100 = null
    this.hasDrawn = true
    this.statistics.keep(frame)
    // A frame that reuses its mask skips the detector, whose targets are still wanted.
    if (!this.selection.reused) gpu.sweep()
  }

  reset(startEV100: number | null): void {
    this.frame.cut = true
    this.frame.startEV100 = startEV100
  }

  /** Null before the first frame. */
  readStatistics(): Promise<Statistics> | null {
    return this.hasDrawn ? this.statistics.read(this.gpu) : null
  }

  /** Fills a new exposure texture from the last frame. */
  publish(exposure: ExposureTexture): void {
    if (!this.hasDrawn) return
    this.gpu.begin()
    try {
      exposure.render(this.frame)
    } finally {
      this.gpu.end()
    }
  }

  private readonly renderStages: StageUser = (stage, operator) => {
    const { frame, settings, earlyZ } = this
    const { mode, mask, debug } = settings
    const { bypass, composite } = this.owner
    const showsCheap = showsCheapEstimate(mode, mask.unmarked)

    bypass.render(frame, settings.bypass)
    stage.configure?.(frame, operator)
    const easing = this.expose(stage)
    frame.curve = this.light.curveTable.value = this.curve.render(frame, settings, stage)
    frame.approximation =
      showsCheap || mode === 'selective' ? stage.approximate(frame, operator, showsCheap) : null
    frame.mask = this.selection.render(frame, mask)
    frame.exact = hasExactEstimate(mode) ? earlyZ.prepare(frame, mask) : null
    if (frame.exact !== null) stage.estimate(frame, operator, earlyZ)
    const trail = this.renderSubEffects()
    if (frame.onDemand) this.demand.render(easing, trail)
    const { samples } = this.histograms
    const overlay = this.debug.render(frame, debug, samples, showsCheap, displayOf(settings)?.estimate)
    composite.update(frame, settings, stage, overlay)
  }

  /** Meters the frame and adapts to it. Returns what the operator's `adapt()` does. */
  private expose<OperatorSettings>(stage: OperatorStage<OperatorSettings>): Texture | null {
    const { frame, settings, meter } = this
    const operatorSampler = stage.histogramSampler?.(frame) ?? null
    const isWanted =
      operatorSampler !== null || settings.debug === 'histogram' || settings.debug === 'weights'
    this.histograms.render(frame, meter.histogramSampler(frame, settings.metering, isWanted), operatorSampler)
    meter.adapt(frame, settings)
    this.owner.published?.render(frame)
    return stage.adapt?.(frame) ?? null
  }

  /** Returns what is left of their own changes, if the canvas draws on demand. */
  private renderSubEffects(): Texture | null {
    const { frame, settings } = this
    let remainder: Texture | null = null
    frame.veil = null
    for (const effect of this.owner.subEffects) {
      if (!settings[effect.option].enabled) continue
      effect.render(frame, settings)
      if (frame.onDemand) remainder ??= effect.measureRemainder?.(frame) ?? null
    }
    return remainder
  }

  private describe(input: FrameInput): void {
    const { frame, settings } = this
    const { options, onNeedsFrame, unmetered } = this.owner
    describeFrame(frame, input, options)
    frame.deltaTime = this.gpu.compiling ? 0 : this.clock.tick(input.deltaTime)
    frame.onDemand = onNeedsFrame !== null
    frame.unmetered = unmetered?.isEmpty === false ? unmetered : null
    this.light.luminanceScale.value = settings.luminanceScale
    this.light.calibrated.value = settings.profile === 'game'
    this.debug.showScale.value = settings.debug === 'scale'
  }
}
