import type { Camera, RenderTarget, Texture, ToneMapping } from 'three'
import type { Device } from '../gpu/Device.js'
import type { Layout } from '../gpu/Layout.js'
import type { Warnings } from '../messages.js'
import type { UnmeteredObjects } from './contracts/UnmeteredObjects.js'
import type { Pyramid } from './pyramid/Pyramid.js'
import type { Approximation, Mask } from './results.js'
import type { FrameSettings } from './settings.js'

/** What the host knows of the buffer that the scene was drawn into. */
export interface SceneBuffer {
  /** The scene's depth, where the host has it. */
  sceneDepth: Texture | null
  /** A target of the frame's size whose depth attachment the host no longer needs. */
  depthLender: RenderTarget | null
  /** Samples a pixel with which the scene was drawn. */
  samples: number
  /** Whether the scene was drawn with a stencil buffer. */
  hasStencil: boolean
}

/** What the effects that are merged ahead in the host's shader do to the light. No stage but the composite sees their result. */
export interface MergedEffects {
  /** Whether one may blur or move it. */
  readonly reshapes: boolean
  /** Whether one adds to it with the blend SCREEN. */
  readonly screens: boolean
}

export const NONE_MERGED: MergedEffects = { reshapes: false, screens: false }

/** What every stage knows of the frame being mapped. One object, rewritten each frame. */
export interface Frame extends SceneBuffer {
  readonly gpu: Device
  readonly layout: Layout
  readonly settings: FrameSettings
  readonly warnings: Warnings
  readonly luminance: Pyramid
  readonly colors: Pyramid
  /** The operator's curve as a table: see table.glsl. This and the next four are set as their stages run. */
  curve: Texture | null
  /** The cheap estimate, and the mask, in the modes that have them. */
  approximation: Approximation | null
  mask: Mask | null
  /**
   * Red is the costly estimate of each pixel, or 0 where it was not marked. With `smoothsEdges`, the other channels
   * are the light that a pixel on an edge should have had. Null in the modes that have no such estimate.
   */
  exact: Texture | null
  /**
   * Light that the sub-effects so far add to each place, over the grid. After acuity, alpha from 0 to 1 is
   * the share of the pixel's own light that it replaces, and from 1 to 2 the share of fine detail that is gone.
   */
  veil: Texture | null
  /** In a WebXR session, the camera that stands in for the game's. */
  headset: Camera | null
  /** Operator pixels in a degree of sight: the option's, or the headset's. */
  pixelsPerDegree: number
  /** What the game's own tone mapper multiplies by, where one follows the effect. Otherwise 1. */
  gameExposure: number
  /** The curve that follows the effect, or with display output, the one that its own is like. */
  gameCurve: ToneMapping
  /** No pixel may depend on the frame as a whole, so that tiles of a screenshot fit. */
  tiled: boolean
  /** Seconds since the last frame: finite, and never negative. */
  deltaTime: number
  /** Nothing from earlier frames applies: the first frame, or the one after `reset()`. */
  cut: boolean
  /** At a cut, the light that adaptation starts from. With null it starts adapted. */
  startEV100: number | null
  /** Null unless some material ignores the exposure. */
  unmetered: UnmeteredObjects | null
  /** Whether marked pixels get their antialiasing back. */
  smoothsEdges: boolean
  merged: MergedEffects
  /** Whether the mask marks nothing while the operator has nothing to do, so that its passes may be skipped then. */
  maskMayRest: boolean
  /** There may be no next frame, so no work can be left for one. */
  onDemand: boolean
}
