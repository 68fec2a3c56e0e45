import type { Camera, RenderTarget, Texture } from 'three'
import type { Device } from '../gpu/Device.js'
import type { Layout } from '../gpu/Layout.js'
import type { Warnings } from '../messages.js'
import type { BrightnessCells } from './BrightnessCells.js'
import type { Pyramid } from './Pyramid.js'
import type { FrameSettings } from './settings.js'

/** What every stage knows of the frame being mapped. One object, rewritten each frame. */
export interface Frame {
  readonly gpu: Device
  readonly layout: Layout
  readonly settings: FrameSettings
  readonly warnings: Warnings
  readonly luminance: Pyramid
  readonly colors: Pyramid
  readonly cells: BrightnessCells
  /** The operator's curve as a table, once it has been drawn: see table.glsl. */
  curve: Texture | null
  /**
   * Light that the sub-effects so far add to each place, over the grid. After acuity, alpha from 0 to 1 is
   * the share of the pixel's own light that it replaces, and from 1 to 2 the share of fine detail that is gone.
   */
  veil: Texture | null
  /** The scene's depth, where the host has it. */
  sceneDepth: Texture | null
  /** A target of the frame's size whose depth attachment the host no longer needs. */
  depthLender: RenderTarget | null
  /** Samples a pixel with which the scene was drawn. */
  samples: number
  /** In a WebXR session, the camera that stands in for the game's. */
  headset: Camera | null
  /** Operator pixels in a degree of sight: the option's, or the headset's. */
  pixelsPerDegree: number
  /** Seconds since the last frame: finite, and never negative. */
  deltaTime: number
  /** Nothing from earlier frames applies: the first frame, or the one after `reset()`. */
  cut: boolean
  /** There may be no next frame, so no work can be left for one. */
  onDemand: boolean
}
