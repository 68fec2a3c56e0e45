import type { Camera, RenderTarget, Texture, ToneMapping } from 'three'
import type { Device } from '../gpu/Device.js'
import type { Layout } from '../gpu/Layout.js'
import type { Warnings } from '../messages.js'
import type { UnmeteredObjects } from './contracts/UnmeteredObjects.js'
import type { Pyramid } from './pyramid/Pyramid.js'
import type { EstimateUniforms, LightUniforms } from './results.js'
import type { FrameSettings } from './settings.js'

/** What the host knows of the buffer that the scene was drawn into. */
export interface SceneBuffer {
  /** The scene's depth, where the host has it. */
  sceneDepth: Texture | null
  /** Whether the host has asked for it, and will have it in the next frame. */
  awaitsDepth: boolean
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

/** What every stage knows of the frame being mapped. Stages only read it. What they make, they return. */
export interface Frame extends Readonly<SceneBuffer> {
  readonly gpu: Device
  readonly layout: Layout
  readonly settings: FrameSettings
  readonly warnings: Warnings
  readonly light: LightUniforms
  readonly estimating: EstimateUniforms
  /** The frame at lower resolutions. */
  readonly luminance: Pyramid
  readonly colors: Pyramid
  /** In a WebXR session, the camera that stands in for the game's. */
  readonly headset: Camera | null
  /** Operator pixels in a degree of sight: the option's, or the headset's. */
  readonly pixelsPerDegree: number
  /** What the game's own tone mapper multiplies by, where one follows the effect. Otherwise 1. */
  readonly gameExposure: number
  /** The curve that follows the effect, or with display output, the one that its own is like. */
  readonly gameCurve: ToneMapping
  /** No pixel may depend on the frame as a whole, so that tiles of a screenshot fit. */
  readonly tiled: boolean
  /** Seconds since the last frame: finite, and never negative. */
  readonly deltaTime: number
  /** Nothing from earlier frames applies: the first frame, or the one after `reset()`. */
  readonly cut: boolean
  /** Whether the layout and the options are those of the last frame, apart from the weights of overrides. */
  readonly isUnchanged: boolean
  /** At a cut, the light that adaptation starts from. With null it starts adapted. */
  readonly startEV100: number | null
  /** Null unless some material ignores the exposure. */
  readonly unmetered: UnmeteredObjects | null
  /** Whether some pixels may be spared from compression: the foreground, or what ignores the exposure. */
  readonly spares: boolean
  /** Whether the shaders are those that can smooth edges. A fade of `highlights` to 0 keeps them. */
  readonly canSmoothEdges: boolean
  /** Whether marked pixels get their antialiasing back. */
  readonly smoothsEdges: boolean
  readonly merged: MergedEffects
  /** Whether the mask marks nothing while the operator has nothing to do, so that its passes may be skipped then. */
  readonly maskMayRest: boolean
  /** There may be no next frame, so no work can be left for one. */
  readonly onDemand: boolean
}
