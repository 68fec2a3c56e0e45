import { diffuseColor, float, normalView, outputStruct, vec4 } from 'three/tsl'
import { NoBlending, NodeMaterial, PointsNodeMaterial, SpriteNodeMaterial, type Material } from 'three/webgpu'
import type { Role } from '../Device.js'

/** What gives a material its shape, its cut-outs and its albedo. */
const FOLLOWED =
  'side vertexColors flatShading alphaTest opacity color map alphaMap displacementMap displacementScale displacementBias size sizeAttenuation rotation positionNode vertexNode colorNode opacityNode alphaTestNode maskNode scaleNode sizeNode'.split(
    ' ',
  )

function create(source: Material, role: Role, withAlbedo: boolean): NodeMaterial {
  const Kind = source.type.startsWith('Sprite')
    ? SpriteNodeMaterial
    : source.type.startsWith('Points')
      ? PointsNodeMaterial
      : NodeMaterial
  const normal =
    role === 'occluder' ? vec4(0) : vec4(normalView.mul(0.5).add(0.5), float(role === 'chosen' ? 1 : 0))
  return Object.assign(new Kind(), {
    name: 'SelectiveToneMapping.Surface',
    blending: NoBlending,
    transparent: false,
    fog: false,
    outputNode: withAlbedo ? outputStruct(normal, vec4(diffuseColor.rgb, 1)) : normal,
  })
}

/** Returns a function that gives each material's stand-in on WebGPURenderer: the twin of `SurfaceMaterial`. */
export function nodeStandIns(): (source: Material, role: Role, withAlbedo: boolean) => Material {
  type Made = Partial<Record<Role | 'albedo', { material: NodeMaterial; version: number }>>
  const made = new WeakMap<Material, Made>()
  return (source, role, withAlbedo) => {
    const roles = made.get(source) ?? {}
    made.set(source, roles)
    const entry = (roles[withAlbedo ? 'albedo' : role] ??= {
      material: create(source, role, withAlbedo),
      version: source.version,
    })
    const { material } = entry
    for (const key of FOLLOWED) if (key in source) Reflect.set(material, key, Reflect.get(source, key))
    if (entry.version !== source.version) material.needsUpdate = true
    entry.version = source.version
    return material
  }
}
