import type { Texture, WebGLRenderer, WebGLRenderTarget } from 'three'
import { DebugViews } from '../debug/DebugViews.js'
import { requireFloatTargets, requireSize } from '../gl/capabilities.js'
import { Gpu } from '../gl/Gpu.js'
import { Region } from '../masks/Region.js'
import { Selection } from '../masks/Selection.js'
import type { Warnings } from '../messages.js'
import { Meter } from '../metering/Meter.js'
import type { OperatorStage } from '../operators/Operator.js'
import type { Settings, Statistics } from '../options/types.js'
import type { SubEffect } from '../perception/SubEffect.js'
import { BrightnessCells } from './BrightnessCells.js'
import type { Composite } from './Composite.js'
import { CurveTable } from './CurveTable.js'
import type { Frame } from './Frame.js'
import { FrameClock } from './FrameClock.js'
import { LuminancePyramid } from './LuminancePyramid.js'
import { StageSlot } from './StageSlot.js'
import { StatisticsReader } from './StatisticsReader.js'

/** What a host hands over each frame. */
export interface FrameInput {
  buffer: WebGLRenderTarget
  deltaTime: number | undefined
  sceneDepth: Texture | null
  depthLender: WebGLRenderTarget | null
}

/** Every pass before the composite, on one renderer. */
export class Pipeline {
  readonly gpu: Gpu
  private readonly frame: Frame
  private readonly clock = new FrameClock()
  private readonly meter = new Meter()
  private readonly operator = new StageSlot<OperatorStage>()
  private readonly curve = new CurveTable()
  private readonly selection = new Selection()
  private readonly region = new Region()
  private readonly debug = new DebugViews()
  private readonly statistics = new StatisticsReader()

  constructor(
    renderer: WebGLRenderer,
    settings: Settings,
    warnings: Warnings,
    private readonly subEffects: readonly SubEffect[],
    private readonly composite: Composite,
  ) {
    const gpu = (this.gpu = new Gpu(renderer))
    const luminance = new LuminancePyramid(gpu)
    this.frame = {
      gpu,
      layout: gpu.layout,
      settings,
      warnings,
      luminance,
      cells: new BrightnessCells(gpu),
      curve: null,
      sceneDepth: null,
      depthLender: null,
      deltaTime: 0,
      cut: true,
    }
  }

  render(input: FrameInput): void {
    const { gpu, frame } = this
    this.describeFrame(input)
    gpu.begin()
    try {
      this.renderStages(frame)
    } finally {
      gpu.end()
    }
    frame.cut = false
    // A frame that reuses its mask skips the detector, whose targets are still wanted.
    if (!this.selection.reused) gpu.sweep()
  }

  private renderStages(frame: Frame): void {
    const { operator, mode, mask: maskSettings } = frame.settings
    const { inputs } = this.composite
    const stage = this.operator.get(operator.createStage)
    stage.configure?.(frame, operator)

    this.meter.render(frame)
    inputs.curveTable.value = frame.curve = this.curve.render(frame, stage)

    const approximation = mode === 'selective' ? stage.approximate(frame, operator) : null
    const mask = this.selection.render(frame, approximation)
    if (mode !== 'global') stage.estimate(frame, operator, this.region.begin(frame, mask))
    inputs.exactAdaptation.value = mode === 'global' ? null : this.region.target.texture
    inputs.approximateAdaptation.value =
      maskSettings.unmarked === 'own' ? null : (approximation?.adaptation ?? null)
    inputs.featherWeight.value = mask?.weight ?? null

    for (const effect of this.subEffects) effect.render(frame)
    inputs.debugPicture.value = this.debug.render(frame, this.meter, mask, inputs)
    this.statistics.keep(frame)
    this.composite.update(frame, stage)
  }

  private describeFrame({ buffer, deltaTime, sceneDepth, depthLender }: FrameInput): void {
    const { frame } = this
    const { renderer, layout, shared } = this.gpu
    const { profile, luminanceScale, debug } = frame.settings
    requireFloatTargets(renderer)
    requireSize(renderer, buffer.width, buffer.height)
    // three's EffectComposer asks for fractional sizes at fractional pixel ratios, and WebGL truncates them.
    layout.set(
      Math.floor(buffer.width),
      Math.floor(buffer.height),
      profile === 'paper' ? 1 : renderer.getPixelRatio(),
    )
    frame.deltaTime = this.clock.tick(deltaTime)
    frame.sceneDepth = sceneDepth
    frame.depthLender = depthLender
    frame.luminance.invalidate()
    frame.cells.invalidate()
    shared.frameColor.value = buffer.texture
    shared.frameSize.value.set(layout.width, layout.height)
    shared.gridSize.value.set(layout.gridWidth, layout.gridHeight)
    shared.pixelScale.value = layout.pixelScale
    shared.luminanceScale.value = luminanceScale
    shared.calibrated.value = profile === 'game'
    shared.showScale.value = debug === 'scale'
  }

  reset(): void {
    this.frame.cut = true
  }

  readStatistics(): Promise<Statistics> {
    return this.statistics.read(
      this.frame,
      this.selection.mask,
      this.composite.inputs.exactAdaptation.value !== null,
    )
  }
}
