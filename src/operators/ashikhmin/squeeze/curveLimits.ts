import {
  ACESFilmicToneMapping,
  AgXToneMapping,
  CineonToneMapping,
  LinearToneMapping,
  NeutralToneMapping,
  NoToneMapping,
  ReinhardToneMapping,
  type ToneMapping,
  type Vector4,
} from 'three'

type Curve = (light: number) => number

/** What each of three's curves makes of a grey, before it is clipped. */
function curveOf(toneMapping: ToneMapping): Curve {
  switch (toneMapping) {
    case NoToneMapping:
    case LinearToneMapping:
      return (x) => x
    case ReinhardToneMapping:
      return (x) => x / (1 + x)
    case CineonToneMapping:
      // Hejl and Burgess-Dawson.
      return (x) => ((x * (6.2 * x + 0.5)) / (x * (6.2 * x + 1.7) + 0.06)) ** 2.2
    case AgXToneMapping:
      // Wrensch's polynomial, over 16.5 stops.
      return (x) => {
        const place = Math.min((Math.log2(x) + 12.474) / 16.5, 1)
        return (
          [15.5, -40.14, 31.96, -6.868, 0.4298, 0.1191, -0.00232].reduce((sum, k) => sum * place + k) ** 2.2
        )
      }
    case NeutralToneMapping:
      return (x) => (x < 0.8 ? x - 0.04 : 1 - 0.0576 / (x - 0.56))
    default:
      // Hill's fit of ACES, at three's gain. A custom curve is taken to be like it.
      return (x) => (x * (x + 0.01475)) / (x * (0.9837 * x + 0.2598) + 0.0857)
  }
}

/** The search's step, and the width of the meter's bins, in stops. */
const STEP = 1 / 64
const BIN = 1 / 3

/** Roughly as sRGB encodes it. */
const levelAt = (curve: Curve, stops: number): number => Math.min(curve(0.18 * 2 ** stops), 1) ** (1 / 2.4)
const flatnessAt = (curve: Curve, stops: number): number =>
  levelAt(curve, stops - STEP) - levelAt(curve, stops)

/**
 * Finds where a curve does what ACES does at the squeeze's marks, which are in stops over middle grey.
 * Gives (where it starts to lose shading, where that is gone, where a blown region lands, its stops for one of ACES's).
 */
export function findLimits(toneMapping: ToneMapping, into: Vector4): void {
  const [curve, aces] = [toneMapping, ACESFilmicToneMapping].map(curveOf)
  function match(measure: typeof levelAt, mark: number): number {
    let stops = 1
    while (measure(curve, stops) < measure(aces, mark)) stops += STEP
    return stops
  }
  const [blown, landing] = [match(flatnessAt, 2.8), match(levelAt, 2)]
  into.set(blown, Math.max(match(flatnessAt, 4), blown + BIN), landing, landing - match(levelAt, 1.3))
  into.w /= 2 - 1.3
}
