import { diffuseColor, float, normalView, outputStruct, vec4 } from 'three/tsl'
import { NoBlending, NodeMaterial, PointsNodeMaterial, SpriteNodeMaterial, type Material } from 'three/webgpu'
import { followCoverage } from '../coverage.js'
import type { Role } from '../Device.js'
import type { StandIns } from '../StandIns.js'

/** What gives a material its shape, its cut-outs and its albedo. */
const FOLLOWED =
  'vertexColors flatShading alphaTest opacity color map alphaMap displacementMap displacementScale displacementBias size sizeAttenuation rotation positionNode vertexNode colorNode opacityNode alphaTestNode maskNode scaleNode sizeNode'.split(
    ' ',
  )

/** `'albedo'` is a surface that has a second output. */
function create(source: Material, role: Role | 'albedo'): NodeMaterial & { sourceVersion: number } {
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
    sourceVersion: source.version,
    outputNode: role === 'albedo' ? outputStruct(normal, vec4(diffuseColor.rgb, 1)) : normal,
  })
}

/** A material's stand-in on WebGPURenderer: the twin of `SurfaceMaterial`. */
export function nodeStandIn(standIns: StandIns, source: Material, role: Role | 'albedo'): Material {
  const material = standIns.get(source, role, create)
  for (const key of FOLLOWED) if (key in source) Reflect.set(material, key, Reflect.get(source, key))
  followCoverage(material, source, role === 'occluder')
  if (material.sourceVersion !== source.version) material.needsUpdate = true
  material.sourceVersion = source.version
  return material
}
