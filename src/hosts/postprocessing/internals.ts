// Every use of what postprocessing does not document as public. test/hosts/hosts.test.ts checks that it is all there.
import { EffectPass, type Effect, type Pass } from 'postprocessing'
import type { Camera, Scene, WebGLRenderer } from 'three'
import { Target } from '../../gpu/Target.js'

/**
 * Runs `change`, which alters an effect's shader, and returns the passes that were rebuilt for it. A pass that is
 * rebuilt forgets that it needs the depth texture that it has, and the composer would then free that. So it is reminded.
 *
 * An effect is never told of its pass, so only the pass's own method can say. That is wrapped for this one call,
 * in which no other code runs, and left alone if it cannot be. Unless it `rebuilds`, the passes are only listed.
 */
export function watchRebuilds(change: () => void, rebuilds: boolean = true): EffectPass[] {
  const passes: EffectPass[] = []
  const { prototype } = EffectPass
  const { recompile } = prototype
  function watched(this: EffectPass): void {
    const needed = Reflect.get(this, 'needsDepthTexture')
    if (rebuilds) recompile.call(this)
    if (needed) Reflect.set(this, 'needsDepthTexture', true)
    passes.push(this)
  }
  const isWrapped = typeof recompile === 'function' && Reflect.set(prototype, 'recompile', watched)
  try {
    change()
  } finally {
    if (isWrapped) prototype.recompile = recompile
  }
  return passes
}

const NONE: readonly Effect[] = []

/** In the order in which they run. */
export const effectsOf = (pass: Pass | undefined): readonly Effect[] =>
  (pass && Reflect.get(pass, 'effects')) ?? NONE

/** three builds one shader for the canvas and another for a buffer, by what is bound. */
export function compilePass(renderer: WebGLRenderer, pass: EffectPass): Promise<unknown> {
  const { scene, camera } = pass as unknown as { scene: Scene; camera: Camera }
  const [bound, buffer] = [renderer.getRenderTarget(), new Target('Compile')]
  renderer.setRenderTarget(pass.renderToScreen ? null : buffer)
  const compiled = renderer.compileAsync(scene, camera)
  renderer.setRenderTarget(bound)
  buffer.dispose()
  return compiled
}
