import { Color, Group, Mesh, MeshBasicMaterial, PointLight, SphereGeometry, TorusGeometry } from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import type { Builder } from './Builder.js'
import type { Materials } from './materials.js'
import { CANDELAS_A_UNIT } from './plan.js'

const FLAME = new Color(1, 0.52, 0.18)
const CANDLES = 8
/** From cd/m², and from cd. */
const FLAME_LUMINANCE = 4000 / CANDELAS_A_UNIT
const LAMP_INTENSITY = 30 / CANDELAS_A_UNIT

/** Two rings of candles. Their iron goes to `builder`; the flames and lights are returned. */
export function addLamps(builder: Builder, { iron, marble }: Materials): Group {
  const [height, radius] = [4.3, 0.8]
  const group = new Group()
  const flames = []
  for (const z of [-6, 2]) {
    builder.add(iron, new TorusGeometry(radius, 0.035, 6, 24).rotateX(Math.PI / 2).translate(0, height, z))
    builder.post(iron, [0.02, 0.02, 5], [0, height, z])
    builder.box(iron, [2 * radius, 0.03, 0.03], [0, height, z])
    builder.box(iron, [0.03, 0.03, 2 * radius], [0, height, z])
    for (let i = 0; i < CANDLES; i++) {
      const angle = (2 * Math.PI * (i + 0.3)) / CANDLES
      const [x, along] = [radius * Math.cos(angle), z + radius * Math.sin(angle)]
      builder.post(marble, [0.03, 0.03, 0.22], [x, height, along])
      flames.push(new SphereGeometry(0.03, 8, 6).scale(1, 2, 1).translate(x, height + 0.28, along))
    }
    // Its range ends at the walls, since it casts no shadows.
    const light = new PointLight(FLAME, LAMP_INTENSITY, 10)
    light.position.set(0, height + 0.4, z)
    group.add(light)
  }
  return group.add(
    new Mesh(
      mergeGeometries(flames),
      new MeshBasicMaterial({ color: FLAME.clone().multiplyScalar(FLAME_LUMINANCE) }),
    ),
  )
}
