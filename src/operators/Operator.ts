import type { Texture } from 'three'
import type { Uniforms } from '../gl/Program.js'
import type { Region } from '../masks/Region.js'
import type { Frame } from '../pipeline/Frame.js'

/** A way to find the adaptation luminance, and a curve. Make one with a factory such as `ashikhmin()`. */
export interface Operator {
  readonly name: string
  /** @internal */
  readonly createStage: () => OperatorStage
}

/** An operator's cheap estimate. Its textures cover the grid, at any resolution. */
export interface Approximation {
  /** The adaptation luminance for unmarked pixels. */
  adaptation: Texture | null
  /**
   * A luminance whose edges show where `adaptation` fails, or null for the frame's own.
   * Its green channel, if it has one, holds the stops of contrast that are too fine to show as edges.
   */
  guide: Texture | null
  /** Multiplies the height of those edges, for an approximation that fails at lower ones. Default 1. */
  sensitivity?: number
}

/** An operator's GPU side, one for each effect that uses it. */
export interface OperatorStage<Options = Operator> {
  /** GLSL `float toneCurve(float adaptation, Metered scene)`: scene units to display luminance. */
  readonly curve: string
  /** What `curve` reads. */
  readonly uniforms?: Uniforms
  /** GLSL `vec3 display(vec3 color, float lum, float adaptation)`, to replace the profile's. */
  readonly display?: string
  /** The power to which a pixel's contrast against its neighbourhood is shown, outside the paper's profile. Default 1. */
  readonly detailGain?: number
  /** Called first in every frame. */
  configure?(frame: Frame, options: Options): void
  /** The cheap estimate, in selective mode. With null, unmarked pixels use their own luminance. */
  approximate(frame: Frame, options: Options): Approximation | null
  /** The costly estimate, drawn through `region` as an `adaptationResult()`. */
  estimate(frame: Frame, options: Options, region: Region): void
}

/** The members that make a set of options an operator. */
export function operatorMembers<Options>(createStage: () => OperatorStage<Options>): Omit<Operator, 'name'> {
  return { createStage: createStage as unknown as () => OperatorStage }
}
