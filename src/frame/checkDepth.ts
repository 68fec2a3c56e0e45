import type { Frame } from './Frame.js'

/** Warns if there is no depth for an option that reads it. */
export function checkDepth({ gpu, sceneDepth, awaitsDepth, warnings }: Frame, option: string): void {
  if (sceneDepth !== null || awaitsDepth || gpu.compiling) return
  warnings.once(
    `${option} needs the scene's depth, and there is none. Set it before adding the pass; with three's EffectComposer, give its render target a depthTexture.`,
  )
}
