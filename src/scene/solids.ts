import type { Material, MeshPhysicalMaterial } from 'three'

/** Whether a material hides what is behind it. Cut-outs do; glass, smoke and skies do not. */
export function isSolid(material: Material): boolean {
  const seeThrough =
    (material.transparent && material.alphaTest === 0) || (material as MeshPhysicalMaterial).transmission > 0
  return material.depthWrite && !seeThrough
}
