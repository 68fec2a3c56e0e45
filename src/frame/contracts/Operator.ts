import type { Texture } from 'three'
import type { Program, Uniforms } from '../../gpu/Program.js'
import { configurable, type Group } from '../../options/live.js'
import type { Frame } from '../Frame.js'
import type { Approximation } from '../results.js'
import type { FrameSettings } from '../settings.js'
import type { StageSlot } from './StageSlot.js'

/** A local estimate for each pixel, and a curve. Make one with a factory such as `ashikhmin()`. */
export interface Operator {
  readonly name: string
  /** @internal */
  withStage(slot: StageSlot, use: StageUser): void
  /** @internal */
  displayIn(profile: FrameSettings['profile']): Display | undefined
}

/** Is handed an operator's stage, along with the settings that the stage takes. */
export type StageUser = <Settings>(stage: OperatorStage<Settings>, settings: Settings) => void

/** How the composite shows an operator's pixels. */
export interface Display {
  /** GLSL for `display()`. */
  readonly source: string
  /** GLSL in place of adaptation.glsl, for an operator whose estimate is not an adaptation luminance. It has a cheap one in local mode too. */
  readonly estimate?: string
  /** Whether it leaves all but the overexposed and the dark regions alone. Only then can it give `output: 'scene'`. */
  readonly keepsMidtones?: boolean
  /** Whether the operator's exact step honours `Frame.smoothsEdges`. */
  readonly smoothsEdges?: boolean
}

/** Undefined stands for the papers' own display. */
export type DisplayOf<Settings> = (
  settings: Settings,
  profile: FrameSettings['profile'],
) => Display | undefined

/** Draws the costly estimate on the marked pixels. Without a mask, every pixel is marked. */
export interface MarkedPixels {
  draw(program: Program): void
}

/** An operator's GPU side, one for each effect that uses it. Its methods are listed in the order of a frame. */
export interface OperatorStage<Settings> {
  /** GLSL `float toneCurve(float adaptation, Metered scene)`: scene units to display luminance. */
  readonly curve: string
  /** What `curve` reads. */
  readonly uniforms?: Uniforms
  /** Parts of the table, 1 by default. `curve` may name a function in `STM_ENTRY` that fills their last three channels. */
  readonly tableParts?: number
  /** Covers the grid. What `shadowEstimate()` reads, in every mode but the global one. */
  readonly shadowCells?: Texture | null
  /** The power to which a pixel's contrast against its neighbourhood is shown, outside the paper's profile. Default 1. */
  readonly detailGain?: number
  configure?(frame: Frame, settings: Settings): void
  /** For an operator that reads the frame's histogram: a program that samples its layer, or null. */
  histogramSampler?(frame: Frame): Program | null
  /** Runs once the exposure is known. May return a texture whose first packed float is how far it has yet to ease, in stops. */
  adapt?(frame: Frame): Texture | null
  /** The cheap estimate. Unless it is `shown`, only the mask sees it, and it may be null. */
  approximate(frame: Frame, settings: Settings, shown: boolean): Approximation | null
  /** The costly estimate, drawn on `marked` as an `adaptationResult()`. */
  estimate(frame: Frame, settings: Settings, marked: MarkedPixels): void
}

interface Staged<Settings> {
  readonly createStage: () => OperatorStage<Settings>
  readonly displayOf: DisplayOf<Settings>
}

// All operators share these two, so that operators with equal settings have equal members.
function withStage<Settings>(this: Settings & Staged<Settings>, slot: StageSlot, use: StageUser): void {
  use<Settings>(slot.get(this.createStage), this)
}

function displayIn<Settings>(
  this: Settings & Staged<Settings>,
  profile: FrameSettings['profile'],
): Display | undefined {
  return this.displayOf(this, profile)
}

/** An operator whose settings are live properties. */
export function createOperator<Settings>(
  name: string,
  group: Group<Settings>,
  options: Partial<Settings>,
  staged: Staged<Settings>,
): Operator & Settings {
  return configurable(name, group, options, { ...staged, withStage, displayIn })
}
