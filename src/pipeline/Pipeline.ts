import { DebugViews } from '../debug/DebugViews.js'
import type { Bypass } from '../display/Bypass.js'
import type { Composite } from '../display/Composite.js'
import { CurveTable } from '../display/CurveTable.js'
import type { StageUser } from '../frame/contracts/Operator.js'
import { StageSlot } from '../frame/contracts/StageSlot.js'
import type { UnmeteredObjects } from '../frame/contracts/UnmeteredObjects.js'
import { Changes } from '../frame/Changes.js'
import type { Frame } from '../frame/Frame.js'
import type { Metered } from '../frame/results.js'
import { hasExactEstimate, showsCheapEstimate } from '../frame/settings.js'
import type { Device } from '../gpu/Device.js'
import { EarlyZ } from '../masks/EarlyZ.js'
import { Selection } from '../masks/Selection.js'
import type { Warnings } from '../messages.js'
import type { ExposureTexture } from '../metering/ExposureTexture.js'
import { FrameHistograms } from '../metering/FrameHistograms.js'
import { Meter } from '../metering/Meter.js'
import type { Eye } from '../perception/Eye.js'
import { createFrame, describeFrame, type WritableFrame } from './describeFrame.js'
import type { EffectOptions } from './EffectOptions.js'
import { FrameClock } from './FrameClock.js'
import { FrameDemand } from './FrameDemand.js'
import type { FrameInput } from './FrameInput.js'
import { displayOf, type Settings } from './settings.js'
import { StatisticsReader } from './StatisticsReader.js'
import type { FullStatistics } from './statisticsOf.js'

/** What outlives a device. */
export interface Owner {
  readonly options: EffectOptions
  readonly warnings: Warnings
  readonly eye: Eye
  readonly bypass: Bypass
  readonly composite: Composite
  readonly onNeedsFrame: (() => void) | null
  /** How many inspectors show its histogram. */
  readonly inspectors: number
  /** These two are null until a game asks for them. */
  readonly published: ExposureTexture | null
  readonly unmetered: UnmeteredObjects | null
}

/** Every pass before the composite, on one device. */
export class Pipeline {
  hasDrawn = false
  private readonly frame: WritableFrame
  private readonly clock = new FrameClock()
  private readonly histograms = new FrameHistograms()
  private readonly meter: Meter
  private readonly operator = new StageSlot()
  private readonly curve = new CurveTable()
  private readonly selection = new Selection()
  private readonly earlyZ = new EarlyZ()
  private readonly debug = new DebugViews(this.histograms.samples)
  private readonly statistics = new StatisticsReader()
  private readonly demand: FrameDemand
  private readonly layoutChanges = new Changes()
  /** Of the last frame. */
  private settings: Settings
  private revision = -1
  private metered: Metered | null = null

  constructor(
    readonly gpu: Device,
    private readonly owner: Owner,
  ) {
    this.settings = owner.options.settings
    this.frame = createFrame(gpu, this.settings, owner.warnings)
    this.meter = new Meter(this.frame.light)
    this.demand = new FrameDemand(gpu, () => owner.onNeedsFrame?.())
  }

  /** While the device is compiling, this changes nothing that a later frame or `readStatistics()` depends on. */
  render(input: FrameInput, settings: Settings): void {
    const { gpu, frame } = this
    const { operator, profile } = (this.settings = settings)
    this.describe(input)
    gpu.begin()
    try {
      operator.withStage(this.operator, profile, this.renderStages)
    } finally {
      gpu.end()
    }
    if (gpu.compiling) return
    frame.cut = false
    frame.startEV100 = null
    this.hasDrawn = true
    gpu.sweep()
  }

  reset(startEV100: number | null): void {
    this.frame.cut = true
    this.frame.startEV100 = startEV100
  }

  /** Null before the first frame. */
  readStatistics(): Promise<FullStatistics> | null {
    return this.hasDrawn ? this.statistics.read(this.gpu) : null
  }

  /** Fills a new exposure texture from the last frame. */
  publish(exposure: ExposureTexture): void {
    if (!this.hasDrawn || this.metered === null) return
    this.gpu.begin()
    try {
      exposure.render(this.frame, this.metered)
    } finally {
      this.gpu.end()
    }
  }

  /** The whole flow of a frame. Each stage is given what it reads, and returns what it makes. */
  private readonly renderStages: StageUser = (stage, operator) => {
    const frame: Frame = this.frame
    const { bypass, eye, composite, published } = this.owner
    const { settings } = this
    const { mode, metering, debug } = settings
    const display = displayOf(settings)

    if (settings.bypass !== null) frame.gpu.useColor(bypass.render(frame, settings.bypass))
    stage.configure?.(frame, operator)

    const survey = stage.survey?.(frame)
    const sampler = survey?.sampler ?? null
    const probe = this.meter.probe(frame, metering)
    const ownLight = frame.unmetered?.render(frame.gpu) ?? null
    const isSampled =
      metering.method === 'histogram' ||
      (probe ?? sampler) !== null ||
      debug !== 'none' ||
      this.owner.inspectors > 0
    const histograms = isSampled
      ? this.histograms.render(frame, metering, probe, sampler, ownLight)
      : this.histograms.skip()
    const metered = (this.metered = this.meter.render(
      frame,
      settings,
      histograms,
      probe,
      survey?.adaptation ?? null,
    ))
    published?.render(frame, metered)
    const curve = this.curve.render(frame, settings, stage, metered)

    const showsCheap = showsCheapEstimate(mode, settings.mask.unmarked)
    const needsCheap = mode === 'local' ? display?.estimate !== undefined : mode !== 'global'
    const cheap = needsCheap ? stage.approximate(frame, operator, metered, curve, showsCheap) : null
    const mask = this.selection.render(frame, settings.mask, metered, cheap?.guide ?? null)
    const exact = hasExactEstimate(mode)
      ? this.earlyZ.render(frame, settings.mask, mask, stage.estimate(frame, operator, metered, curve))
      : null
    const veil = eye.render(frame, settings, metered)

    this.debug.useEstimates(showsCheap ? (cheap?.cells ?? null) : null, mask, exact)
    const overlay = this.debug.render(frame, debug, display, histograms, metered, curve)
    composite.useEstimates(curve, cheap, mask, exact, ownLight)
    composite.update(frame, settings, stage.detailGain ?? 1, veil, overlay)

    if (frame.onDemand) this.demand.render(metered, eye.measureRemainder(frame, settings))
    this.statistics.keep(frame, metering.camera !== null, histograms, metered, mask, exact)
  }

  private describe(input: FrameInput): void {
    const { frame } = this
    const { options, onNeedsFrame, unmetered } = this.owner
    describeFrame(frame, input, this.settings, options)
    frame.isUnchanged =
      !this.layoutChanges.noticed(frame.layout) &&
      options.revision === this.revision &&
      !frame.cut &&
      !this.gpu.compiling
    this.revision = options.revision
    frame.deltaTime = this.gpu.compiling ? 0 : this.clock.tick(input.deltaTime)
    frame.onDemand = onNeedsFrame !== null
    frame.unmetered = unmetered?.isEmpty === false ? unmetered : null
    frame.spares = frame.unmetered !== null || this.settings.spareForeground > 0
  }
}
