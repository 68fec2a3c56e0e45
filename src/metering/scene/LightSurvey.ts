import {
  Frustum,
  Matrix4,
  Vector3,
  type Camera,
  type Color,
  type HemisphereLight,
  type Light,
  type Material,
  type Mesh,
  type MeshStandardMaterial,
  type Object3D,
  type PointLight,
  type Scene,
} from 'three'
import type { UnmeteredObjects } from '../../frame/contracts/UnmeteredObjects.js'

/** In scene units. A point light has no luminance of its own, so it is taken to light a white wall this far away. */
const NEAREST_SURFACE = 1

const luminanceOf = ({ r, g, b }: Color): number => 0.2126 * r + 0.7152 * g + 0.0722 * b

/** Finds the highest luminance among the lights and emitters that can reach a camera's view (Banterle et al. 3.4). */
export class LightSurvey {
  private readonly frustum = new Frustum()
  private readonly viewProjection = new Matrix4()
  private readonly position = new Vector3()
  private unmetered: UnmeteredObjects | null = null

  peak(scene: Scene, camera: Camera, unmetered: UnmeteredObjects | null): number {
    this.unmetered = unmetered
    this.viewProjection.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse)
    this.frustum.setFromProjectionMatrix(this.viewProjection, camera.coordinateSystem, camera.reversedDepth)
    return Math.min(this.peakUnder(scene, camera), 65504)
  }

  private peakUnder(object: Object3D, camera: Camera): number {
    if (!object.visible) return 0
    let peak = 0
    if (object.layers.test(camera.layers)) {
      if ('isLight' in object) peak = this.ofLight(object as Light) || 0
      else if ('isMesh' in object) peak = this.ofMesh(object as Mesh) || 0
    }
    for (let i = 0; i < object.children.length; i++)
      peak = Math.max(peak, this.peakUnder(object.children[i], camera))
    return peak
  }

  private ofLight(light: Light): number {
    if ('isRectAreaLight' in light) return luminanceOf(light.color) * light.intensity
    const { groundColor = light.color } = light as HemisphereLight
    const onWhite = (Math.max(luminanceOf(light.color), luminanceOf(groundColor)) * light.intensity) / Math.PI
    if (!('decay' in light)) return onWhite

    const { distance: range, decay } = light as PointLight
    const { planes } = this.frustum
    this.position.setFromMatrixPosition(light.matrixWorld)
    let outside = 0
    for (let i = 0; i < planes.length; i++)
      outside = Math.max(outside, -planes[i].distanceToPoint(this.position))
    return range > 0 && outside > range ? 0 : onWhite / Math.max(outside, NEAREST_SURFACE) ** decay
  }

  private ofMesh(mesh: Mesh): number {
    const { material } = mesh
    let emitted = 0
    if (!Array.isArray(material)) emitted = emissionOf(material, this.unmetered)
    else
      for (let i = 0; i < material.length; i++)
        emitted = Math.max(emitted, emissionOf(material[i], this.unmetered))
    return emitted > 0 && (!mesh.frustumCulled || this.frustum.intersectsObject(mesh)) ? emitted : 0
  }
}

function emissionOf(material: Material | undefined, unmetered: UnmeteredObjects | null): number {
  if (!material?.visible || unmetered?.has(material)) return 0
  const { color, emissive, emissiveIntensity } = material as MeshStandardMaterial
  if ('isMeshBasicMaterial' in material) return luminanceOf(color)
  return emissive ? luminanceOf(emissive) * emissiveIntensity : 0
}
