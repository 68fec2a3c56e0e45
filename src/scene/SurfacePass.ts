import { Material, type Camera, type Mesh, type MeshPhysicalMaterial, type Object3D, type Scene } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import type { Target } from '../gl/Target.js'
import { renderAgain } from './renderAgain.js'
import { SurfaceMaterial } from './SurfaceMaterial.js'

/** Whether a material hides what is behind it. Cut-outs do; glass, smoke and skies do not. */
function isSolid(material: Material): boolean {
  const seeThrough =
    (material.transparent && material.alphaTest === 0) || (material as MeshPhysicalMaterial).transmission > 0
  return material.depthWrite && !seeThrough
}

/** Draws a scene's solid meshes with `SurfaceMaterial`s, and leaves the scene as it found it. */
export class SurfacePass {
  private readonly hidden = Object.assign(new Material(), { visible: false })
  private readonly plain = new WeakMap<Material, SurfaceMaterial>()
  private readonly marked = new WeakMap<Material, SurfaceMaterial>()
  private readonly lists = new WeakMap<Object3D, Material[]>()
  // Reused from frame to frame. Only the first `count` entries are live.
  private readonly swapped: (Mesh | null)[] = []
  private readonly originals: (Mesh['material'] | null)[] = []
  private count = 0

  /** A chosen object's descendants are chosen too. They are drawn even if they are not solid. */
  constructor(private readonly isChosen?: (object: Object3D) => boolean) {}

  render(gpu: Gpu, scene: Scene, camera: Camera, target: Target): void {
    const { background, overrideMaterial } = scene
    scene.background = scene.overrideMaterial = null
    try {
      this.swapMaterials(gpu, scene, false)
      gpu.clear(target)
      gpu.clearDepth('far')
      renderAgain(gpu.renderer, scene, camera)
    } finally {
      this.restoreMaterials()
      scene.background = background
      scene.overrideMaterial = overrideMaterial
    }
  }

  private swapMaterials(gpu: Gpu, object: Object3D, inherited: boolean): void {
    if (!object.visible) return
    const chosen = inherited || this.isChosen?.(object) === true
    const mesh = object as Mesh
    if (mesh.material) {
      this.swapped[this.count] = mesh
      this.originals[this.count++] = mesh.material
      mesh.material = this.standInsFor(gpu, mesh, chosen)
    }
    for (let i = 0; i < object.children.length; i++) this.swapMaterials(gpu, object.children[i], chosen)
  }

  private standInsFor(gpu: Gpu, mesh: Mesh, chosen: boolean): Mesh['material'] {
    const { material } = mesh
    // Wide lines are meshes whose shape comes from their own shader.
    if (!mesh.isMesh || 'isLineSegments2' in mesh) return this.hidden
    if (!Array.isArray(material)) return this.standIn(gpu, material, chosen)
    const list = this.lists.get(mesh) ?? []
    this.lists.set(mesh, list)
    list.length = material.length
    for (let i = 0; i < material.length; i++) list[i] = this.standIn(gpu, material[i], chosen)
    return list
  }

  private standIn(gpu: Gpu, material: Material | undefined, chosen: boolean): Material {
    if (!material?.visible || !(chosen || isSolid(material))) return this.hidden
    const cache = chosen ? this.marked : this.plain
    const standIn = cache.get(material) ?? new SurfaceMaterial(chosen)
    cache.set(material, standIn)
    return gpu.keep(standIn.follow(material))
  }

  private restoreMaterials(): void {
    while (this.count > 0) {
      const mesh = this.swapped[--this.count] as Mesh
      mesh.material = this.originals[this.count] as Mesh['material']
      this.swapped[this.count] = this.originals[this.count] = null
    }
  }
}
