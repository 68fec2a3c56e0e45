// What stages leave in the `Frame` for later ones.
import type { Texture } from 'three'
import type { Uniforms } from '../gpu/Program.js'

/** What the Sobel mask looks at, to find where a cheap estimate fails. */
export interface Guide {
  /** Covers the grid. With null, the frame's own luminance. */
  texture: Texture | null
  /** Multiplies the height of its edges, for an estimate that fails at low ones. */
  sensitivity: number
  /** The side of its texels in operator pixels, if that is more than a mask cell may be. */
  readonly cell?: number
  /** GLSL to read it with, in place of plainGuide.glsl. It may name a function in `STM_ALSO_MARKS` that gives a least importance. */
  readonly reader?: string
  /** What `reader` uses. */
  readonly uniforms?: Uniforms
}

/** An operator's cheap estimate. */
export interface Approximation {
  /** Covers the grid, at any resolution. The composite's `cheapEstimate()` reads it. */
  cells: Texture | null
  readonly guide: Guide
}

/** Cells of the grid whose red channel is above `cutoff` are marked. */
export interface Mask {
  texture: Texture | null
  cutoff: number
  /** Side of a cell, in operator pixels. */
  cell: number
  /** How much of the exact estimate to use, when the border is feathered. */
  weight: Texture | null
}
