import { NormalBlending, type Material, type Texture } from 'three'
import { failure } from '../../messages.js'
import { IgnoringObjects } from '../../metering/unmetered/IgnoringObjects.js'
import { number } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { mapperOf } from '../controls.js'
import { overlay } from './internals.js'

/** The third argument of `ignoreExposure()`. */
export interface IgnoreExposureOptions {
  /** How much of the exposure, in stops, the material ignores: 0 to 1 (default). */
  share?: number
}

/** What a renderer's patch is given. */
export interface Link {
  readonly exposure: Texture
  readonly share: number
  readonly objects: IgnoringObjects
}

/** What differs between the two renderers. */
export interface Patcher {
  readonly takesNodes: boolean
  /** The properties to lay over a material. They may call those that it has now. */
  patch(material: Material, link: Link): object
  /** As in `SceneDraw`. */
  readonly twinOf?: (material: Material) => Material
}

/**
 * What a material adds to its alpha, so that the frame itself tells where it is seen: ownShare.glsl reads it.
 * Where alpha blends or covers, it cannot be used for that.
 */
export const seenMarkOf = ({
  transparent,
  alphaToCoverage,
  premultipliedAlpha,
  blending,
}: Material): number =>
  transparent || alphaToCoverage || premultipliedAlpha || blending > NormalBlending ? 0 : 1 / 64

const undoers = /* @__PURE__ */ new WeakMap<Material, () => void>()

/** Checks the arguments of `ignoreExposure()`, patches the material, and returns what undoes it. */
export function attach(
  material: Material,
  effect: unknown,
  options: IgnoreExposureOptions,
  patcher: Patcher,
): () => void {
  if (!material?.isMaterial)
    throw failure(
      'ignoreExposure takes one material first, such as mesh.material. For several, call it for each.',
    )
  const mapper = mapperOf(effect)
  if (mapper === undefined || 'isNode' in Object(effect) !== patcher.takesNodes)
    throw failure(
      "ignoreExposure takes the effect, pass or node second. Import both from the same entry: for a node, 'selective-tone-mapping/webgpu'.",
    )
  const { share } = checked('ignoreExposure', { share: number(1, 0, 1) }, options)
  undoers.get(material)?.()
  if (share === 0) return () => undefined

  const objects =
    mapper.unmetered instanceof IgnoringObjects ? mapper.unmetered : new IgnoringObjects(patcher.twinOf)
  const { clone } = material
  const patched = {
    ...patcher.patch(material, { exposure: mapper.exposureTexture, share, objects }),
    // A copy would have some of the patch or none, so it is made without, and then given its own.
    clone(this: Material): Material {
      restore()
      try {
        const copy = clone.call(this)
        attach(copy, effect, { share }, patcher)
        return copy
      } finally {
        restore = overlay(material, patched)
      }
    },
  }
  let restore = overlay(material, patched)
  mapper.unmetered = objects
  objects.add(material)
  rebuild(material)

  function undo(): void {
    if (undoers.get(material) !== undo) return
    undoers.delete(material)
    objects.delete(material)
    restore()
    rebuild(material)
  }
  undoers.set(material, undo)
  return undo
}

/** three would take an earlier program of the material's back along with its old uniforms, unless that is released. */
function rebuild(material: Material): void {
  material.dispose()
  material.needsUpdate = true
}
