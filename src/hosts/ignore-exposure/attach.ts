import type { Material, Texture } from 'three'
import { failure } from '../../messages.js'
import { IgnoringObjects } from '../../metering/IgnoringObjects.js'
import { number } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { mapperOf } from '../controls.js'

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

/** The properties to lay over a material. They may call those that it has now. */
export type Patch = (material: Material, link: Link) => object

const undoers = /* @__PURE__ */ new WeakMap<Material, () => void>()

/** Checks the arguments of `ignoreExposure()`, patches the material, and returns what undoes it. */
export function attach(
  material: Material,
  effect: unknown,
  options: IgnoreExposureOptions,
  patch: Patch,
  onWebGL: boolean,
): () => void {
  if (!material?.isMaterial)
    throw failure(
      'ignoreExposure takes one material first, such as mesh.material. For several, call it for each.',
    )
  const mapper = mapperOf(effect)
  if (mapper === undefined || 'isNode' in Object(effect) === onWebGL)
    throw failure(
      "ignoreExposure takes the effect, pass or node second. Import both from the same entry: for a node, 'selective-tone-mapping/webgpu'.",
    )
  const { share } = checked('ignoreExposure', { share: number(1, 0, 1) }, options)
  undoers.get(material)?.()
  if (share === 0) return () => undefined

  const objects = mapper.unmetered instanceof IgnoringObjects ? mapper.unmetered : new IgnoringObjects()
  const patched = patch(material, { exposure: mapper.exposureTexture, share, objects })
  const before = Object.keys(patched).map(
    (key) => [key, Object.getOwnPropertyDescriptor(material, key)] as const,
  )
  // Defined and not assigned, since some libraries' materials have accessors that would wrap these once more.
  for (const [key, value] of Object.entries(patched))
    Object.defineProperty(material, key, { value, configurable: true, enumerable: true, writable: true })
  mapper.unmetered = objects
  objects.add(material)
  rebuild(material)

  function undo(): void {
    if (undoers.get(material) !== undo) return
    undoers.delete(material)
    objects.delete(material)
    for (const [key, descriptor] of before) {
      if (descriptor) Object.defineProperty(material, key, descriptor)
      else Reflect.deleteProperty(material, key)
    }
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
