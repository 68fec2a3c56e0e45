// What three's loader leaves unsaid or undone in a glTF model.
import { BufferAttribute, type Mesh, type Object3D } from 'three'
import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js'

const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness'

/** three no longer reads these materials, and would show them white. They keep their colour and their gloss. */
export function specularGlossiness({ json }: GLTFParser): GLTFLoaderPlugin {
  let count = 0
  return {
    name: SPECULAR_GLOSSINESS,
    beforeRoot() {
      for (const material of json.materials ?? []) {
        const old = material.extensions?.[SPECULAR_GLOSSINESS]
        if (!old || material.pbrMetallicRoughness?.baseColorTexture) continue
        // With a map, the factor only scales the gloss, and says nothing by itself.
        const gloss = (old.glossinessFactor ?? 1) * (old.specularGlossinessTexture ? 0.5 : 1)
        const { diffuseFactor: baseColorFactor, diffuseTexture: baseColorTexture } = old
        material.pbrMetallicRoughness = {
          baseColorFactor,
          baseColorTexture,
          metallicFactor: 0,
          roughnessFactor: 1 - gloss,
        }
        count++
      }
      return null
    },
    afterRoot({ scene }) {
      if (scene && count > 0)
        scene.userData.notice = 'its specular-glossiness materials are only approximated'
      return null
    },
  }
}

/** Throws unless a KTX2 file holds every level that its index lists. The transcoder would make noise of the rest. */
export function requireWholeKtx2(buffer: ArrayBuffer): void {
  const [INDEX, ENTRY] = [80, 24]
  const view = new DataView(buffer)
  for (let level = 0; level < Math.max(view.getUint32(40, true), 1); level++) {
    const at = INDEX + ENTRY * level
    if (view.getBigUint64(at, true) + view.getBigUint64(at + 8, true) > buffer.byteLength)
      throw new RangeError('A level is cut.')
  }
}

/** WebGPURenderer widens 8- and 16-bit integers in place, after which WebGLRenderer cannot draw them. Floats suit both. */
export function widenIntegers(model: Object3D): void {
  for (const { geometry } of model.getObjectsByProperty('isMesh', true) as Mesh[]) {
    for (const [name, attribute] of Object.entries(geometry.attributes)) {
      const { array, normalized, itemSize, count } = attribute
      if (normalized || array instanceof Float32Array) continue
      const floats = Float32Array.from({ length: count * itemSize }, (_, i) =>
        attribute.getComponent(Math.floor(i / itemSize), i % itemSize),
      )
      geometry.setAttribute(name, new BufferAttribute(floats, itemSize))
    }
  }
}
