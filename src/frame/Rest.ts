import type { Frame } from './Frame.js'

/** A pass that reads its own last result has two forms, and both must have been built. */
const FRAMES_TO_SETTLE = 2

/**
 * Lets passes be skipped while their result shows nothing, as under an override of weight 0.
 * Their shaders and targets stay, so that the weight can rise with no hitch.
 */
export class Rest {
  private idleFrames = 0

  /** Whether the result of the last frame still serves. */
  skips({ gpu, isUnchanged }: Frame, isIdle: boolean): boolean {
    if (!isIdle || !isUnchanged) this.idleFrames = 0
    if (!isIdle || ++this.idleFrames <= FRAMES_TO_SETTLE) return false
    gpu.keepAll()
    return true
  }
}
