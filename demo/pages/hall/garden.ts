import {
  CircleGeometry,
  IcosahedronGeometry,
  LatheGeometry,
  MathUtils,
  PlaneGeometry,
  Vector2,
  Vector3,
  type BufferGeometry,
} from 'three'
import { ImprovedNoise } from 'three/addons/math/ImprovedNoise.js'
import type { Builder } from './Builder.js'
import type { Materials } from './materials.js'
import { FOUNTAIN, GARDEN, HALF_LENGTH, WALL_THICKNESS } from './plan.js'

const noise = new ImprovedNoise()
const random = (): number => MathUtils.seededRandom()

/** A lumpy ball of leaves, with a radius of 1. */
function crown(): BufferGeometry {
  const geometry = new IcosahedronGeometry(1, 3)
  const { position } = geometry.attributes
  const [point, seed] = [new Vector3(), 100 * random()]
  for (let i = 0; i < position.count; i++) {
    point.fromBufferAttribute(position, i)
    point.multiplyScalar(1 + 0.35 * noise.noise(2.3 * point.x + seed, 2.3 * point.y, 2.3 * point.z))
    position.setXYZ(i, point.x, point.y, point.z)
  }
  geometry.computeVertexNormals()
  return geometry
}

/** Flat near the hall, and hilly beyond. */
function land(): BufferGeometry {
  const geometry = new PlaneGeometry(900, 900, 60, 60).rotateX(-Math.PI / 2)
  const { position } = geometry.attributes
  for (let i = 0; i < position.count; i++) {
    const [x, z] = [position.getX(i), position.getZ(i)]
    const height = 0.55 + noise.noise(x / 110, 0.5, z / 110) + 0.3 * noise.noise(x / 40, 7.5, z / 40)
    position.setY(i, 26 * Math.max(height, 0) * MathUtils.smoothstep(Math.hypot(x, z), 70, 330) - 0.08)
  }
  geometry.computeVertexNormals()
  return geometry
}

function addFountain(builder: Builder, { marble, water }: Materials): void {
  const { radius, z } = FOUNTAIN
  const profile = [
    [radius, 0],
    [radius, 0.55],
    [radius - 0.3, 0.55],
    [radius - 0.3, 0.2],
    [0.45, 0.2],
    [0.22, 1.3],
    [1.2, 1.7],
    [1.2, 1.8],
    [0.2, 1.75],
    [0.12, 2.5],
    [0.55, 2.75],
    [0.1, 2.8],
    [0, 3.3],
  ]
  builder.add(
    marble,
    new LatheGeometry(
      profile.map(([x, y]) => new Vector2(x, y)),
      32,
    ).translate(0, 0, z),
  )
  builder.add(water, new CircleGeometry(radius - 0.2, 32).rotateX(-Math.PI / 2).translate(0, 0.42, z))
}

function addTrees(builder: Builder, { leaves, wood, blossom }: Materials): void {
  for (let z = -18; z > -62; z -= 6) {
    for (const x of [-5.5, 5.5]) {
      builder.add(leaves, crown().scale(0.8, 3.2, 0.8).translate(x, 3.2, z))
      builder.add(
        blossom,
        crown()
          .scale(0.7, 0.55, 0.9)
          .translate(0.8 * x, 0.35, z + 3),
      )
    }
  }
  for (let i = 0; i < 46; i++) {
    const [angle, distance, size] = [
      (2 * Math.PI * (i + random())) / 46,
      26 + 36 * random(),
      2.4 + 2 * random(),
    ]
    const [x, z] = [distance * Math.cos(angle), distance * Math.sin(angle)]
    if (Math.abs(x) < GARDEN.halfWidth && z < 0) continue
    builder.post(wood, [0.3, 0.2, size], [x, -0.1, z])
    builder.add(
      leaves,
      crown()
        .scale(size, 0.85 * size, size)
        .translate(x, 1.5 * size, z),
    )
  }
}

export function addGarden(builder: Builder, materials: Materials): void {
  const start = -HALF_LENGTH - WALL_THICKNESS
  MathUtils.seededRandom(3)
  builder.add(materials.grass, land())
  builder.box(materials.paving, [6.6, 0.2, 50], [0, -0.11, start - 25])
  builder.post(materials.paving, [5, 5, 0.2], [0, -0.2, FOUNTAIN.z])
  addFountain(builder, materials)
  addTrees(builder, materials)
}
