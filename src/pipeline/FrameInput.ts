import type { Camera, Texture, ToneMapping } from 'three'
import { NONE_MERGED, type MergedEffects, type SceneBuffer } from '../frame/Frame.js'
import type { View } from '../gpu/Layout.js'

/** What a WebXR session says of the frame. */
export interface Headset {
  camera: Camera
  views: readonly View[]
  /** In drawing-buffer pixels. */
  pixelsPerDegree: number
}

/** What a host hands over each frame. */
export interface FrameInput extends SceneBuffer {
  color: Texture | null
  width: number
  height: number
  pixelRatio: number
  deltaTime: number | undefined
  /** `renderer.toneMappingExposure`. */
  gameExposure: number
  /** The curve that follows, if the host can tell. */
  gameCurve: ToneMapping | null
  headset: Headset | null
  merged: MergedEffects
}

export function emptyInput(): FrameInput {
  return {
    color: null,
    width: 0,
    height: 0,
    pixelRatio: 1,
    samples: 0,
    hasStencil: false,
    deltaTime: 0,
    gameExposure: 1,
    gameCurve: null,
    sceneDepth: null,
    awaitsDepth: false,
    depthLender: null,
    headset: null,
    merged: NONE_MERGED,
  }
}
