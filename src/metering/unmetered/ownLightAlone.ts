// Changes to the game's objects for the draw in which they show only the light that ignores the exposure.
import {
  AddEquation,
  CustomBlending,
  NormalBlending,
  OneFactor,
  OneMinusSrcAlphaFactor,
  SrcAlphaFactor,
  ZeroFactor,
  type Material,
  type Object3D,
} from 'three'
import { change } from '../../scene/changes.js'

const NO_CHILDREN: readonly Object3D[] = []
/** The scene's light that a material holds by itself. The last is behind `transmission`, whose setter would compile. */
const OTHER_LIGHT = ['envMapIntensity', 'lightMapIntensity', '_transmission']

/** A lit surface has other light too, which it tells by leaving alpha at 0. */
function showEmissionAlone(material: Material | undefined): void {
  if (!material || !('emissive' in material)) return
  for (const key of OTHER_LIGHT) if (key in material) change(material, key, 0)
  if (material.blending !== NormalBlending) return
  const { transparent, premultipliedAlpha } = material
  change(material, 'blending', CustomBlending)
  change(material, 'blendEquation', AddEquation)
  change(material, 'blendSrc', transparent && !premultipliedAlpha ? SrcAlphaFactor : OneFactor)
  change(material, 'blendDst', transparent ? OneMinusSrcAlphaFactor : ZeroFactor)
  change(material, 'blendEquationAlpha', AddEquation)
  change(material, 'blendSrcAlpha', ZeroFactor)
  change(material, 'blendDstAlpha', ZeroFactor)
}

/** The object was drawn, so it is shown whatever the game has done to it since. Its children tell of themselves. */
export function showOwnLightAlone(object: Object3D): void {
  change(object, 'children', NO_CHILDREN)
  change(object, 'visible', true)
  const { material } = object as { material?: Material | Material[] }
  if (Array.isArray(material)) material.forEach(showEmissionAlone)
  else showEmissionAlone(material)
}
