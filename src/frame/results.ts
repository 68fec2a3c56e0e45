// What stages return for later ones. A result that a chunk of GLSL reads is that chunk's uniforms, for `Program.use()`.
import type { IUniform, Texture } from 'three'
import type { Gate } from '../gpu/Device.js'
import type { Chunk } from '../gpu/glsl.js'

type Sampler = IUniform<Texture | null>

/** For light.glsl. */
export type LightUniforms = Readonly<{ luminanceScale: IUniform<number>; calibrated: IUniform<boolean> }>

/** For estimate.glsl. */
export type EstimateUniforms = LightUniforms & Readonly<{ showScale: IUniform<boolean> }>

/** The frame's histograms, for histograms.glsl. */
export type Histograms = Readonly<{ histograms: Sampler }>

/** What the eye is adapted to, for metered.glsl. */
export type Metered = LightUniforms & Readonly<{ meterState: Sampler }>

/** The operator's curve, for table.glsl. */
export type Curve = Readonly<{ curveTable: Sampler }>

/** What the Sobel mask looks at, to find where a cheap estimate fails. */
export interface Guide {
  /** Covers the grid. With null, the frame's own luminance. */
  texture: Texture | null
  /** Multiplies the height of its edges, for an estimate that fails at low ones. */
  sensitivity: number
  /** The side of its texels in operator pixels, if that is more than a mask cell may be. */
  readonly cell?: number
  /** Defines the functions of plainGuide.glsl, in its place. */
  readonly reader?: Chunk
  /** Whether `reader` includes metered.glsl. */
  readonly readsMeter?: boolean
  /** Whether `reader` also defines `float leastImportance(vec4 corners[4])`, for cells that the operator needs whatever their edges. */
  readonly hasLeastImportance?: boolean
  /** While it is shut, no cell is marked. */
  readonly gate?: Gate
}

/** An operator's cheap estimate. */
export interface Approximation {
  /** Covers the grid, at any resolution. The composite's `cheapEstimate()` reads it. */
  cells: Texture | null
  /** Covers the grid. What `shadowEstimate()` reads, for an operator that can lift shadows. */
  shadowCells?: Texture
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

/**
 * Red is the costly estimate of each pixel, or 0 where it was not marked. Where edges are smoothed, the other channels
 * are the light that a pixel on an edge should have had.
 */
export type ExactEstimates = Texture

/**
 * Light that the eye adds to each place, over the grid. After acuity, alpha from 0 to 1 is the share of the pixel's own
 * light that it replaces, and from 1 to 2 the share of fine detail that is gone.
 */
export type Veil = Texture
