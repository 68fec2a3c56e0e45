import {
  Color,
  GLSL3,
  Material,
  Matrix3,
  NoBlending,
  ShaderMaterial,
  type MeshStandardMaterial,
  type Texture,
} from 'three'
import fragmentShader from './surface.frag?raw'
import vertexShader from './surface.vert?raw'
import { followCoverage } from '../../gpu/coverage.js'
import type { Role } from '../../gpu/Device.js'
import type { StandIns } from '../../gpu/StandIns.js'

const MAPS = ['map', 'alphaMap', 'displacementMap'] as const
const TRANSFORMS = ['mapTransform', 'alphaMapTransform', 'displacementMapTransform']

/** Stands in for one of the game's materials: the same shape and cut-outs, but normal and albedo for colour. */
class SurfaceMaterial extends ShaderMaterial {
  // three looks for these on any material, and switches its shader chunks on by them.
  map: Texture | null = null
  alphaMap: Texture | null = null
  displacementMap: Texture | null = null

  private sourceVersion = -1

  constructor(private readonly role: Role) {
    super({
      name: 'SelectiveToneMapping.Surface',
      glslVersion: GLSL3,
      vertexShader,
      fragmentShader,
      blending: NoBlending,
      clipping: true,
      uniforms: {
        chosen: { value: role === 'chosen' },
        occludes: { value: role === 'occluder' },
        diffuse: { value: new Color() },
        ...Object.fromEntries(TRANSFORMS.map((name) => [name, { value: new Matrix3() }])),
        ...Object.fromEntries(
          [...MAPS, 'opacity', 'alphaTest', 'faceted', 'displacementScale', 'displacementBias'].map(
            (name) => [name, { value: null }],
          ),
        ),
      },
    })
  }

  follow(material: Material): this {
    const source = material as Material & Partial<MeshStandardMaterial>
    const { uniforms } = this
    if (source.version !== this.sourceVersion) this.needsUpdate = true
    this.sourceVersion = source.version
    followCoverage(this, source, this.role === 'occluder')
    this.vertexColors = source.vertexColors
    this.clippingPlanes = source.clippingPlanes
    this.clipIntersection = source.clipIntersection
    this.alphaTest = uniforms.alphaTest.value = source.alphaTest
    uniforms.opacity.value = source.opacity
    uniforms.faceted.value = source.flatShading === true
    uniforms.displacementScale.value = source.displacementScale ?? 1
    uniforms.displacementBias.value = source.displacementBias ?? 0
    if (source.color?.isColor) uniforms.diffuse.value.copy(source.color)
    for (let i = 0; i < MAPS.length; i++) {
      const map = source[MAPS[i]] ?? null
      this[MAPS[i]] = uniforms[MAPS[i]].value = map
      if (map !== null) uniforms[TRANSFORMS[i]].value.copy(map.matrix)
    }
    return this
  }
}

const create = (_source: Material, role: Role): SurfaceMaterial => new SurfaceMaterial(role)

/** A material's stand-in on WebGLRenderer, or for an occluder whose shape only its own shader knows, the material. */
export function glslStandIn(standIns: StandIns, material: Material, role: Role): Material {
  const shapesItself =
    !material.type.startsWith('Mesh') ||
    material.onBeforeCompile !== Material.prototype.onBeforeCompile ||
    material.alphaToCoverage
  return role === 'occluder' && shapesItself
    ? material
    : standIns.get(material, role, create).follow(material)
}
