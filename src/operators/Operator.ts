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

/** What the Sobel mask looks at, to find where a cheap estimate fails. */
export interface Guide {
  /** Covers the grid. With null, the frame's own luminance. */
  texture: Texture | null
  /** Multiplies the height of its edges, for an estimate that fails at low ones. */
  sensitivity: number
  /** GLSL to read it with, in place of plainGuide.glsl. */
  readonly reader?: string
  /** What `reader` uses. */
  readonly uniforms?: Uniforms
}

/** An operator's cheap estimate. */
export interface Approximation {
  /** Covers the grid, at any resolution. An unmarked pixel adapts to red + green × its own luminance. */
  adaptation: Texture | null
  readonly guide: Guide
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
  /** The largest such contrast, as Michelson's, for a `display` that limits it. */
  readonly detailLimit?: number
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
