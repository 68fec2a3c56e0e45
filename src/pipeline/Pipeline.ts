import { ACESFilmicToneMapping, type Texture } from 'three'
import { DebugViews } from '../debug/DebugViews.js'
import { CurveTable } from '../display/CurveTable.js'
import type { Frame } from '../frame/Frame.js'
import type { OperatorStage } from '../frame/contracts/Operator.js'
import { Pyramid } from '../frame/pyramid/Pyramid.js'
import { StageSlot } from '../frame/contracts/StageSlot.js'
import type { Device } from '../gpu/Device.js'
import { requireSize } from '../gpu/limits.js'
import { sampler, uniform } from '../gpu/Program.js'
import { EarlyZRegion } from '../masks/EarlyZRegion.js'
import { Selection } from '../masks/Selection.js'
import { hasDefaultThreshold } from '../masks/settings.js'
import { Meter } from '../metering/Meter.js'
import { FrameClock } from './FrameClock.js'
import { FrameDemand } from './FrameDemand.js'
import { emptyInput, type FrameInput } from './FrameInput.js'
import { StatisticsReader, type Statistics } from './StatisticsReader.js'
import type { Bypass } from '../display/Bypass.js'
import type { Composite } from '../display/Composite.js'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { Warnings } from '../messages.js'
import type { EffectOptions } from './EffectOptions.js'
import { displayOf, type Settings } from './settings.js'

/** What outlives a device. */
export interface Owner {
  readonly options: EffectOptions
  readonly warnings: Warnings
  readonly subEffects: readonly SubEffect[]
  readonly bypass: Bypass
  readonly composite: Composite
  readonly onNeedsFrame: (() => void) | null
}

/** Every pass before the composite, on one device. */
export class Pipeline {
  private readonly frame: Frame
  private readonly clock = new FrameClock()
  /** The uniforms of light.glsl and table.glsl. */
  private readonly light = {
    luminanceScale: uniform(1),
    calibrated: uniform(true),
    curveTable: sampler(),
  }
  private readonly meter = new Meter()
  private readonly operator = new StageSlot<OperatorStage>()
  private readonly curve = new CurveTable()
  private readonly selection = new Selection()
  private readonly region: EarlyZRegion
  private readonly debug = new DebugViews()
  private readonly statistics = new StatisticsReader()
  private readonly demand: FrameDemand
  private hasDrawn = false

  constructor(
    readonly gpu: Device,
    private readonly owner: Owner,
  ) {
    Object.assign(gpu.shared, this.light, {
      meterState: this.meter.meterState,
      showScale: this.debug.showScale,
    })
    this.region = new EarlyZRegion(gpu)
    this.demand = new FrameDemand(gpu, () => owner.onNeedsFrame?.())
    this.frame = {
      ...emptyInput(),
      gpu,
      layout: gpu.layout,
      settings: owner.options.settings,
      warnings: owner.warnings,
      luminance: new Pyramid(gpu, false),
      colors: new Pyramid(gpu, true),
      approximation: null,
      mask: null,
      exact: null,
      veil: null,
      headset: null,
      pixelsPerDegree: 0,
      gameCurve: ACESFilmicToneMapping,
      tiled: false,
      deltaTime: 0,
      cut: true,
      inspected: false,
      onDemand: false,
    }
  }

  render(input: FrameInput): void {
    const { gpu, frame } = this
    this.describeFrame(input)
    gpu.begin()
    try {
      this.renderStages(frame, this.owner.options.settings)
    } finally {
      gpu.end()
    }
    if (gpu.compiling) return this.selection.forget()
    frame.cut = false
    this.hasDrawn = true
    this.statistics.keep(frame)
    // A frame that reuses its mask skips the detector, whose targets are still wanted.
    if (!this.selection.reused) gpu.sweep()
  }

  reset(): void {
    this.frame.cut = true
  }

  /** Null before the first frame. */
  readStatistics(): Promise<Statistics> | null {
    return this.hasDrawn ? this.statistics.read(this.frame) : null
  }

  private renderStages(frame: Frame, settings: Settings): void {
    const { operator, mode, debug, mask } = settings
    const { meter, curve, selection, region } = this
    const { bypass, composite } = this.owner
    const stage = this.operator.get(operator.createStage)
    const showsCheap = mask.unmarked === 'approximate'

    bypass.render(frame, settings.bypass)
    stage.configure?.(frame, operator)
    meter.render(frame, settings, stage, debug === 'histogram' || debug === 'weights')
    this.light.curveTable.value = curve.render(frame, settings, stage)
    frame.approximation = mode === 'selective' ? stage.approximate(frame, operator, showsCheap) : null
    frame.mask = selection.render(frame, mask)
    frame.exact = mode === 'global' ? null : region.render(frame, mask, stage, operator)
    this.renderSubEffects(frame, settings)
    const overlay = this.debug.render(frame, debug, meter.histogram, showsCheap, displayOf(settings)?.detail)
    composite.update(frame, settings, stage, overlay)
  }

  private renderSubEffects(frame: Frame, settings: Settings): void {
    let remainder: Texture | null = null
    frame.veil = null
    for (const effect of this.owner.subEffects) {
      if (!settings[effect.option].enabled) continue
      effect.render(frame, settings[effect.option] as never)
      if (frame.onDemand) remainder ??= effect.measureRemainder?.(frame) ?? null
    }
    if (frame.onDemand) this.demand.render(remainder)
  }

  private describeFrame(input: FrameInput): void {
    const { frame, gpu } = this
    const { options, onNeedsFrame } = this.owner
    const { profile, output, luminanceScale, debug, views, pixelsPerDegree, gameCurve, metering, mask } =
      options.settings
    const { layout } = gpu
    const { headset } = input
    requireSize(gpu.maxSize, input.width, input.height)
    // three's EffectComposer asks for fractional sizes at fractional pixel ratios, and WebGL truncates them.
    layout.set(
      Math.floor(input.width),
      Math.floor(input.height),
      profile === 'paper' ? 1 : input.pixelRatio,
      headset?.views ?? views,
    )
    gpu.useLayout()
    gpu.inputs.frameColor.value = input.color
    // What needs more than a copy follows.
    Object.assign(frame, input)
    frame.deltaTime = gpu.compiling ? 0 : this.clock.tick(input.deltaTime)
    frame.headset = headset?.camera ?? null
    frame.pixelsPerDegree =
      headset === null || options.isGiven('pixelsPerDegree')
        ? pixelsPerDegree
        : headset.pixelsPerDegree / layout.pixelScale
    // A fade through that exposure ends at 0, which could not be undone.
    frame.gameExposure = output === 'scene' ? Math.min(Math.max(input.gameExposure || 0, 1e-9), 1e9) : 1
    frame.gameCurve = (output === 'scene' ? (gameCurve ?? input.gameCurve) : null) ?? ACESFilmicToneMapping
    // A game's own look must be left alone where it can be, which takes a reading of the frame.
    frame.tiled = metering.method === 'manual' && output === 'display'
    frame.inspected = debug === 'adaptation' || debug === 'scale' || !hasDefaultThreshold(mask)
    frame.onDemand = onNeedsFrame !== null
    frame.luminance.invalidate()
    frame.colors.invalidate()
    this.light.luminanceScale.value = luminanceScale
    this.light.calibrated.value = profile === 'game'
    this.debug.showScale.value = debug === 'scale'
  }
}
