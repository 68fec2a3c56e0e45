import { BoxGeometry, ExtrudeGeometry, Path, Shape, Vector2, type BufferGeometry } from 'three'
import type { Builder } from './Builder.js'
import type { Materials } from './materials.js'
import {
  BAYS,
  COLUMN_X,
  COLUMNS,
  DOOR,
  HALF_LENGTH,
  HALF_WIDTH,
  RIDGE_HEIGHT,
  ROSE,
  WALL_HEIGHT,
  WALL_THICKNESS,
  WINDOW,
} from './plan.js'

const outline = (...points: [number, number][]): Shape =>
  new Shape(points.map((point) => new Vector2(...point)))

function arch(centre: number, { halfWidth, sill, spring }: typeof WINDOW): Path {
  return new Path()
    .moveTo(centre - halfWidth, sill)
    .lineTo(centre + halfWidth, sill)
    .absarc(centre, spring, halfWidth, 0, Math.PI)
}

/** Centred on the xy plane. */
function extrude(shape: Shape, holes: Path[], depth: number): BufferGeometry {
  shape.holes.push(...holes)
  return new ExtrudeGeometry(shape, { depth, bevelEnabled: false, curveSegments: 10 }).translate(
    0,
    0,
    -depth / 2,
  )
}

function addSideWall(builder: Builder, { stone, iron }: Materials, side: number): void {
  const x = side * (HALF_WIDTH + WALL_THICKNESS / 2)
  const wall = outline(
    [-HALF_LENGTH, -1],
    [HALF_LENGTH, -1],
    [HALF_LENGTH, WALL_HEIGHT],
    [-HALF_LENGTH, WALL_HEIGHT],
  )
  builder.add(
    stone,
    extrude(
      wall,
      BAYS.map((z) => arch(z, WINDOW)),
      WALL_THICKNESS,
    )
      .rotateY(Math.PI / 2)
      .translate(x, 0, 0),
  )
  for (const z of BAYS) {
    for (const offset of [-0.3, 0.3]) builder.box(iron, [0.05, 5, 0.05], [x, WINDOW.sill + 2.5, z + offset])
    for (let y = WINDOW.sill + 0.82; y < 6; y += 0.82)
      builder.box(iron, [0.05, 0.05, 2 * WINDOW.halfWidth], [x, y, z])
    builder.box(stone, [0.9, 0.14, 2.2], [x, WINDOW.sill - 0.06, z])
  }
}

function addArcade(builder: Builder, { stone, marble }: Materials, side: number): void {
  const SPRING = 5.2
  const x = side * COLUMN_X
  const wall = new Shape()
    .moveTo(HALF_LENGTH, SPRING)
    .lineTo(HALF_LENGTH, 9.6)
    .lineTo(-HALF_LENGTH, 9.6)
    .lineTo(-HALF_LENGTH, SPRING)
  for (const z of BAYS) wall.absarc(z, SPRING, 1.65, Math.PI, 0, true)
  builder.add(
    stone,
    extrude(wall, [], 0.6)
      .rotateY(Math.PI / 2)
      .translate(x, 0, 0),
  )
  for (const z of COLUMNS) {
    builder.box(marble, [0.9, 0.35, 0.9], [x, 0.175, z])
    builder.post(marble, [0.42, 0.32, 0.2], [x, 0.35, z])
    builder.post(marble, [0.31, 0.27, 4.1], [x, 0.55, z])
    builder.post(marble, [0.27, 0.44, 0.4], [x, 4.65, z])
    builder.box(marble, [0.9, 0.15, 0.9], [x, SPRING - 0.075, z])
  }
}

function addGable(builder: Builder, { stone }: Materials, end: number): void {
  const half = HALF_WIDTH + WALL_THICKNESS
  const wall = outline([-half, -1], [half, -1], [half, WALL_HEIGHT], [0, RIDGE_HEIGHT], [-half, WALL_HEIGHT])
  const rose = new Path().absarc(0, ROSE.height, ROSE.radius, 0, 2 * Math.PI)
  const holes = end < 0 ? [arch(0, { ...DOOR, sill: -0.1 }), rose] : [rose]
  const z = end * (HALF_LENGTH + WALL_THICKNESS / 2)
  builder.add(stone, extrude(wall, holes, WALL_THICKNESS).translate(0, 0, z))
  if (end > 0) return
  const surround = new Shape(
    arch(0, { halfWidth: DOOR.halfWidth + 0.4, sill: -0.5, spring: DOOR.spring }).getPoints(),
  )
  builder.add(
    stone,
    extrude(surround, [arch(0, { ...DOOR, halfWidth: DOOR.halfWidth - 0.03, sill: -0.2 })], 1).translate(
      0,
      0,
      z,
    ),
  )
}

function addRoof(builder: Builder, { wood }: Materials, side: number): void {
  const [run, rise] = [HALF_WIDTH + WALL_THICKNESS, RIDGE_HEIGHT - WALL_HEIGHT]
  const sloped = (thickness: number, length: number, drop: number, z: number): BufferGeometry =>
    new BoxGeometry(Math.hypot(run, rise) + 0.6, thickness, length)
      .rotateZ(-side * Math.atan2(rise, run))
      .translate((side * run) / 2, WALL_HEIGHT + rise / 2 - drop, z)
  builder.add(wood, sloped(0.5, 2 * HALF_LENGTH + 2, -0.1, 0))
  for (const z of COLUMNS) {
    builder.add(wood, sloped(0.35, 0.3, 0.35, z))
    if (side > 0) builder.box(wood, [2 * COLUMN_X, 0.35, 0.3], [0, 9.4, z])
  }
}

function addFurniture(builder: Builder, { wood, banner, iron }: Materials, side: number): void {
  for (const z of BAYS) {
    builder.box(wood, [0.5, 0.08, 2.2], [side * 5.6, 0.46, z])
    for (const leg of [-0.9, 0.9]) builder.box(wood, [0.42, 0.42, 0.1], [side * 5.6, 0.21, z + leg])
  }
  for (const z of COLUMNS) {
    const cloth = outline([-0.45, 0], [0.45, 0], [0.45, -2.4], [0, -2], [-0.45, -2.4])
    builder.add(banner, extrude(cloth, [], 0.02).translate(side * (COLUMN_X - 0.95), 7.6, z))
    builder.box(iron, [1.3, 0.05, 0.05], [side * (COLUMN_X - 0.9), 7.62, z])
  }
  builder.box(wood, [0.12, 3.6, 1.6], [side * (DOOR.halfWidth + 0.1), 1.8, -HALF_LENGTH + 1])
}

export function addBuilding(builder: Builder, materials: Materials): void {
  builder.box(materials.floor, [2 * HALF_WIDTH, 0.2, 2 * HALF_LENGTH + 2 * WALL_THICKNESS], [0, -0.1, 0])
  builder.box(materials.carpet, [2.2, 0.02, 2 * HALF_LENGTH - 3], [0, 0.01, 0])
  for (const side of [-1, 1]) {
    for (const add of [addSideWall, addArcade, addGable, addRoof, addFurniture]) add(builder, materials, side)
  }
}
