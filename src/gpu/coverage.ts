import type { Material } from 'three'

/** What decides the pixels that a material covers, apart from its shader. */
const COVERAGE = (
  'side wireframe alphaHash depthTest depthWrite depthFunc polygonOffset polygonOffsetFactor polygonOffsetUnits ' +
  'stencilWrite stencilWriteMask stencilFunc stencilFuncMask stencilRef stencilFail stencilZFail stencilZPass'
).split(' ')

/** Whether a material hides what is behind it. Cut-outs do; glass, smoke and skies do not. */
export function isSolid(material: Material): boolean {
  const { transmission = 0 } = material as { transmission?: number }
  return material.depthWrite && !(material.transparent && material.alphaTest === 0) && !(transmission > 0)
}

/** Whether an occluder wipes out the colour behind it. If not, it is drawn for its depth or its stencil alone. */
export const erases = (material: Material): boolean => material.colorWrite && isSolid(material)

/** Makes a stand-in cover the pixels that its source does. */
export function followCoverage(standIn: Material, source: Material, isOccluder: boolean): void {
  for (const key of COVERAGE) if (key in source) Reflect.set(standIn, key, Reflect.get(source, key))
  standIn.colorWrite = !isOccluder || erases(source)
  // Any other surface is wanted where it is nearest.
  if (!isOccluder) standIn.depthWrite = true
}
