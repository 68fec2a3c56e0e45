import type { Texture, WebGLRenderTarget } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import type { Layout } from '../gl/Layout.js'
import type { Warnings } from '../messages.js'
import type { Settings } from '../options/types.js'
import type { BrightnessCells } from './BrightnessCells.js'
import type { LuminancePyramid } from './LuminancePyramid.js'

/** What every stage knows of the frame being mapped. One object, rewritten each frame. */
export interface Frame {
  readonly gpu: Gpu
  readonly layout: Layout
  readonly settings: Settings
  readonly warnings: Warnings
  readonly luminance: LuminancePyramid
  readonly cells: BrightnessCells
  /** The operator's curve as a table: see curveTable.frag. */
  curve: Texture | null
  /** The scene's depth, where the host has it. */
  sceneDepth: Texture | null
  /** A target of the frame's size whose depth attachment the host no longer needs. */
  depthLender: WebGLRenderTarget | null
  /** Seconds since the last frame: finite, and never negative. */
  deltaTime: number
  /** Nothing from earlier frames applies: the first frame, or the one after `reset()`. */
  cut: boolean
}
