// Every patch of postprocessing, and every use of what it does not document. test/hosts/internals.test.ts checks each.
import { EffectComposer, EffectPass, Pass, type Effect } from 'postprocessing'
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

/** Calls `listener` whenever an effect is given to a pass. Only the pass's own listening for changes tells of that. */
export function onGivenToPass(effect: Effect, listener: () => void): void {
  const listen = effect.addEventListener.bind(effect)
  // As a method of the class, this would replace the inherited types.
  effect.addEventListener = (type, own) => {
    listener()
    listen(type, own)
  }
}

const NONE: readonly Effect[] = []

/** In the order in which they run. */
export const effectsOf = (pass: Pass | undefined): readonly Effect[] =>
  (pass && Reflect.get(pass, 'effects')) ?? NONE

const seeking = /* @__PURE__ */ new Set<WeakRef<Effect>>()
const composers = /* @__PURE__ */ new WeakMap<Effect, EffectComposer>()
let plainRender: EffectComposer['render'] | null = null

function renderAndTell(this: EffectComposer, deltaTime?: number): void {
  const render = plainRender as EffectComposer['render']
  for (const reference of seeking) {
    const effect = reference.deref()
    const isHere = effect !== undefined && this.passes.some((pass) => effectsOf(pass).includes(effect))
    if (isHere) composers.set(effect, this)
    if (isHere || effect === undefined) seeking.delete(reference)
  }
  unwrapIfDone()
  render.call(this, deltaTime)
}

function unwrapIfDone(): void {
  const { prototype } = EffectComposer
  if (seeking.size === 0 && plainRender !== null && prototype.render === renderAndTell)
    prototype.render = plainRender
}

/**
 * Neither an effect nor its pass is told of the composer, whose later passes may hold the game's curve. So the class's
 * `render()` is wrapped from when the effect is added until its first frame, and left alone if it cannot be.
 */
export function seekComposer(effect: Effect): void {
  const { prototype } = EffectComposer
  plainRender ??= prototype.render
  // Another library may have wrapped it since, and that must stay.
  if (prototype.render === plainRender) Reflect.set(prototype, 'render', renderAndTell)
  seeking.add(new WeakRef(effect))
}

/** Ends the search, and returns the composer that it found. */
export function composerOf(effect: Effect): EffectComposer | undefined {
  if (seeking.size > 0) {
    for (const reference of seeking) if (reference.deref() === effect) seeking.delete(reference)
    unwrapIfDone()
  }
  return composers.get(effect)
}

/**
 * A composer makes its depth texture only as a pass that needs one is added, and that wipes its buffers. So a stand-in is
 * added and removed just before its next frame, for which this one composer's `render()` is wrapped.
 */
export function askForDepth(composer: EffectComposer, pass: EffectPass): void {
  const own = Object.getOwnPropertyDescriptor(composer, 'render')
  const { render } = composer
  composer.render = (deltaTime) => {
    if (own) Object.defineProperty(composer, 'render', own)
    else Reflect.deleteProperty(composer, 'render')
    const standIn = new Pass()
    for (const needing of [pass, standIn]) Reflect.set(needing, 'needsDepthTexture', true)
    composer.addPass(standIn, 0)
    composer.removePass(standIn)
    render.call(composer, deltaTime)
  }
}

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
