import {
  AddEquation,
  AdditiveBlending,
  CustomBlending,
  Object3D,
  OneFactor,
  SrcAlphaFactor,
  ZeroFactor,
  type Camera,
  type LOD,
  type Material,
  type Scene,
} from 'three'
import type { Device, SceneDraw } from '../gpu/Device.js'
import type { Target } from '../gpu/Target.js'
import { change, undoChanges } from './changes.js'
import { drawScene } from './webgl/drawScene.js'

const SILENT = (): void => undefined

function silence(object: Object3D): void {
  const plain = Object3D.prototype
  // A batch culls and sorts itself in its class's own callback, for whichever camera draws it.
  const before = 'isBatchedMesh' in object ? Object.getPrototypeOf(object).onBeforeRender : SILENT
  if (object.onBeforeRender !== plain.onBeforeRender) change(object, 'onBeforeRender', before)
  if (object.onAfterRender !== plain.onAfterRender) change(object, 'onAfterRender', SILENT)
  if ((object as LOD).isLOD) change(object, 'autoUpdate', false)
  // A bundle would be replayed as the game recorded it, or recorded anew for the game to replay.
  if ('isBundleGroup' in object) change(object, 'isBundleGroup', false)
  const { material, shadow } = object as { material?: object; shadow?: object }
  if (shadow) change(shadow, 'autoUpdate', false)
  if (Array.isArray(material)) material.forEach(silenceMaterial)
  else silenceMaterial(material)
}

function silenceMaterial(material: object | undefined): void {
  if (material && Object.hasOwn(material, 'onBeforeRender')) change(material, 'onBeforeRender', SILENT)
}

function separateAdditive(object: Object3D): void {
  const { material } = object as { material?: Material | Material[] }
  if (Array.isArray(material)) material.forEach(addToColorAlone)
  else if (material) addToColorAlone(material)
}

/** Light that is added hides nothing, yet three adds its alpha too. */
function addToColorAlone(material: Material): void {
  if (material.blending === AdditiveBlending) {
    change(material, 'blending', CustomBlending)
    change(material, 'blendEquation', AddEquation)
    change(material, 'blendSrc', material.premultipliedAlpha ? OneFactor : SrcAlphaFactor)
    change(material, 'blendDst', OneFactor)
  } else if (material.blending !== CustomBlending || material.blendDst !== OneFactor) return
  change(material, 'blendEquationAlpha', AddEquation)
  change(material, 'blendSrcAlpha', ZeroFactor)
  change(material, 'blendDstAlpha', OneFactor)
}

/** Draws a scene that the game has drawn this frame. Its callbacks, shadows and levels of detail do not run again.
 * What the caller has changed with `change()` is put back too. */
export function renderAgain(
  gpu: Device,
  scene: Scene,
  camera: Camera,
  target: Target,
  how: SceneDraw,
  withBackground: boolean = true,
): void {
  try {
    scene.traverseVisible(silence)
    if (how.separatesAdditive) scene.traverseVisible(separateAdditive)
    // An eye of a headset has no parent, and would lose its place.
    if ('viewport' in camera && camera.viewport) change(camera, 'matrixWorldAutoUpdate', false)
    change(scene, 'matrixWorldAutoUpdate', false)
    change(scene, 'overrideMaterial', null)
    if (!withBackground) {
      change(scene, 'background', null)
      if ('backgroundNode' in scene) change(scene, 'backgroundNode', null)
    }
    if (how.standIns !== null) gpu.keep(how.standIns)
    gpu.drawScene(scene, camera, target, how, drawScene)
  } finally {
    undoChanges()
  }
}
