import {
  BackSide,
  Color,
  DirectionalLight,
  Group,
  MathUtils,
  Mesh,
  ShaderMaterial,
  SphereGeometry,
  Vector3,
} from 'three'
import { CANDELAS_A_UNIT } from './plan.js'
import fragmentShader from './sky.frag?raw'
import vertexShader from './sky.vert?raw'

type Rgb = [number, number, number]

/** The light at some hours: the sun's or moon's in lux, and the sky's in cd/m². Between them it changes geometrically. */
const HOURS: { hour: number; sun: Rgb; sky: Rgb }[] = [
  { hour: 12, sun: [100000, 96000, 88000], sky: [6000, 7200, 9000] },
  { hour: 16, sun: [84000, 74000, 58000], sky: [4800, 5800, 7400] },
  { hour: 18, sun: [30000, 17000, 7000], sky: [1700, 1900, 2600] },
  { hour: 19, sun: [2600, 800, 200], sky: [170, 160, 250] },
  { hour: 20, sun: [0.02, 0.02, 0.02], sky: [1, 1.2, 2.4] },
  { hour: 21, sun: [0.3, 0.32, 0.36], sky: [0.012, 0.016, 0.028] },
  { hour: 24, sun: [0.45, 0.48, 0.52], sky: [0.01, 0.013, 0.022] },
]
/** The moon takes the sun's place at this hour, when neither gives any light to speak of. */
const DUSK = 20

/** The sun or the moon, and the sky, in physical units. */
export class Daylight extends Group {
  readonly uniforms = {
    skyLuminance: { value: new Color() },
    sunIlluminance: { value: new Color() },
    toSun: { value: new Vector3() },
    night: { value: 0 },
  }
  private readonly sun = new DirectionalLight()
  private hour = NaN

  constructor() {
    super()
    const { sun, uniforms } = this
    const material = new ShaderMaterial({
      uniforms,
      vertexShader,
      fragmentShader,
      side: BackSide,
      depthWrite: false,
    })
    // Drawn last, so that only the sky that shows is shaded.
    this.add(
      Object.assign(new Mesh(new SphereGeometry(900), material), { frustumCulled: false, renderOrder: 1 }),
      sun,
      sun.target,
    )
    sun.castShadow = true
    sun.target.position.set(0, 0, -10)
    Object.assign(sun.shadow, { autoUpdate: false, normalBias: 0.06, radius: 0.6, bias: -0.0002 })
    Object.assign(sun.shadow.camera, { left: -32, right: 32, top: 24, bottom: -24, near: 20, far: 130 })
    sun.shadow.mapSize.setScalar(2048)
  }

  /** From 12 to 24. */
  setHour(hour: number): void {
    if (hour === this.hour) return
    this.hour = hour
    const { sun, uniforms } = this
    const next = Math.max(
      HOURS.findIndex((entry) => entry.hour >= hour),
      1,
    )
    const [from, to] = [HOURS[next - 1], HOURS[next]]
    const share = MathUtils.inverseLerp(from.hour, to.hour, hour)
    const blend = (key: 'sun' | 'sky'): number[] =>
      from[key].map((value, i) => (value * (to[key][i] / value) ** share) / CANDELAS_A_UNIT)
    uniforms.skyLuminance.value.fromArray(blend('sky'))
    sun.color.copy(uniforms.sunIlluminance.value.fromArray(blend('sun')))
    uniforms.night.value = MathUtils.smoothstep(hour, DUSK - 0.5, DUSK + 0.5)

    const [elevation, azimuth] =
      hour < DUSK
        ? [MathUtils.mapLinear(hour, 12, 19.3, 58, 1), MathUtils.mapLinear(hour, 12, DUSK, 85, 140)]
        : [MathUtils.mapLinear(hour, DUSK, 24, 14, 36), MathUtils.mapLinear(hour, DUSK, 24, 150, 115)]
    uniforms.toSun.value.setFromSphericalCoords(
      1,
      MathUtils.degToRad(90 - elevation),
      MathUtils.degToRad(azimuth),
    )
    sun.position.copy(sun.target.position).addScaledVector(uniforms.toSun.value, 70)
    sun.shadow.needsUpdate = true
  }
}
