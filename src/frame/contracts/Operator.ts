import type { Texture } from 'three'
import type { Program, Uniforms } from '../../gpu/Program.js'
import type { Frame } from '../Frame.js'
import type { Approximation } from '../results.js'
import type { FrameSettings } from '../settings.js'
import type { Target } from '../../gpu/Target.js'

/** A way to find the adaptation luminance, and a curve. Make one with a factory such as `ashikhmin()`. */
export interface Operator {
  readonly name: string
  /** @internal */
  readonly createStage: () => OperatorStage
  /** @internal */
  readonly displayOf: DisplayOf<never>
}

/** How the composite shows an operator's pixels. */
export interface Display {
  /** GLSL for `display()` and `levelOf()`, its measure of light. */
  readonly source: string
  /**
   * GLSL for `cheapDetail()` and `sharedDetail()`: see composite.glsl. With it, an estimate is in stops over the
   * pixel's own level, and not in scene units.
   */
  readonly detail?: string
  /** Whether it leaves all but the blown and the dark regions alone. Only then can it give `output: 'scene'`. */
  readonly squeezes?: boolean
}

/** Undefined stands for the papers' own display. */
export type DisplayOf<Options> = (options: Options, profile: FrameSettings['profile']) => Display | undefined

/** Four values that an operator has the meter read from its histograms, and ease over time: `readGauge()`. */
export interface Gauge {
  /**
   * GLSL for `vec4 gaugeAt(float exposure)`, which may call the meter's `binsAt()`, and for `float gaugeResult(vec4 eased)`,
   * which passes can be gated by. Both may use the stage's uniforms.
   */
  readonly source: string
  /** Whether it needs the histograms in this frame. */
  readsHistogram: boolean
  /** Whether earlier values mean nothing now. */
  restarts: boolean
}

/** Confines full-resolution passes to the marked pixels. Without a mask it confines nothing. */
export interface Region {
  /**
   * Draws on the marked pixels and on those within `reach` drawing-buffer pixels of one. With no target, it draws the result.
   * A pass that later passes filter needs their whole reach, or they would read pixels that it skipped.
   */
  draw(program: Program, target?: Target, reach?: number): void
}

/** An operator's GPU side, one for each effect that uses it. */
export interface OperatorStage<Options = Operator> {
  /** GLSL `float toneCurve(float adaptation, Metered scene)`: scene units to display luminance. */
  readonly curve: string
  /** What `curve` reads. */
  readonly uniforms?: Uniforms
  /** Parts of the table, 1 by default. `curve` may name a function in `STM_ENTRY` that fills their last three channels. */
  readonly tableParts?: number
  readonly gauge?: Gauge
  /** Covers the grid. What `sharedDetail()` reads, in every mode but the global one. */
  readonly shared?: Texture | null
  /** The power to which a pixel's contrast against its neighbourhood is shown, outside the paper's profile. Default 1. */
  readonly detailGain?: number
  /** Called first in every frame. */
  configure?(frame: Frame, options: Options): void
  /** The cheap estimate, in selective mode. Unless it is `shown`, only the mask sees it, and it may be null. */
  approximate(frame: Frame, options: Options, shown: boolean): Approximation | null
  /** The costly estimate, drawn through `region` as an `adaptationResult()`. */
  estimate(frame: Frame, options: Options, region: Region): void
}

/** The members that make a set of options an operator. */
export function operatorMembers<Options>(
  createStage: () => OperatorStage<Options>,
  displayOf: DisplayOf<Options>,
): Omit<Operator, 'name'> {
  return { createStage: createStage as unknown as () => OperatorStage, displayOf }
}
