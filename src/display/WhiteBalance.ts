import { MathUtils, Matrix3, Vector3 } from 'three'
import { uniform } from '../gpu/Program.js'
import { NEUTRAL_TEMPERATURE, type WhiteBalanceSettings } from './settings.js'

/** Linear sRGB to CIE XYZ, and that to the cone responses of the Bradford transform (Lam 1985). */
const TO_XYZ = /* @__PURE__ */ new Matrix3(
  0.4124,
  0.3576,
  0.1805,
  0.2126,
  0.7152,
  0.0722,
  0.0193,
  0.1192,
  0.9505,
)
const TO_CONES = /* @__PURE__ */ new Matrix3(
  0.8951,
  0.2664,
  -0.1614,
  -0.7502,
  1.7135,
  0.0367,
  0.0389,
  -0.0685,
  1.0296,
)
/** Distances from the black bodies' line toward green, in CIE 1960 uv: of the CIE's daylight, and for a tint of 1. */
const DAYLIGHT_DUV = 0.0032
const DUV_A_TINT = 0.02
/** The least response of the blue cones. A green light under 2000 K would have none. */
const LEAST_RESPONSE = 0.03

const polynomial = (x: number, a: number, b: number, c: number): number => a + x * (b + x * c)

// A black body's colour in CIE 1960 uv (Krystek 1985).
const uAt = (kelvin: number): number =>
  polynomial(kelvin, 0.860117757, 1.54118254e-4, 1.28641212e-7) /
  polynomial(kelvin, 1, 8.42420235e-4, 7.08145163e-7)
const vAt = (kelvin: number): number =>
  polynomial(kelvin, 0.317398726, 4.22806245e-5, 4.20481691e-8) /
  polynomial(kelvin, 1, -2.89741816e-5, 1.61456053e-7)

/** The cone responses to a light of luminance 1. It is a black body up to 4000 K, and daylight from 5000 K, as in CIE 13.3. */
function conesOf(kelvin: number, tint: number, into: Vector3): Vector3 {
  const green = DAYLIGHT_DUV * MathUtils.smoothstep(kelvin, 4000, 5000) + DUV_A_TINT * tint
  const along = Math.atan2(vAt(kelvin) - vAt(kelvin + 1), uAt(kelvin) - uAt(kelvin + 1))
  const u = uAt(kelvin) - green * Math.sin(along)
  const v = vAt(kelvin) + green * Math.cos(along)
  into.set((1.5 * u) / v, 1, (2 - 0.5 * u) / v - 5).applyMatrix3(TO_CONES)
  return into.clampScalar(LEAST_RESPONSE, Infinity)
}

export const isNeutral = ({ temperature, tint }: WhiteBalanceSettings): boolean =>
  temperature === NEUTRAL_TEMPERATURE && tint === 0

/** A von Kries adaptation from the scene's light to the display's white, which keeps that light's luminance. */
export class WhiteBalance {
  readonly matrix = uniform(new Matrix3())
  private readonly toCones = new Matrix3().multiplyMatrices(TO_CONES, TO_XYZ)
  private readonly fromCones = this.toCones.clone().invert()
  private readonly white = conesOf(NEUTRAL_TEMPERATURE, 0, new Vector3())
  private readonly light = new Vector3()

  update({ temperature, tint }: WhiteBalanceSettings): void {
    const { white } = this
    const { x, y, z } = conesOf(temperature, tint, this.light)
    this.matrix.value
      .set(white.x / x, 0, 0, 0, white.y / y, 0, 0, 0, white.z / z)
      .multiply(this.toCones)
      .premultiply(this.fromCones)
  }
}
