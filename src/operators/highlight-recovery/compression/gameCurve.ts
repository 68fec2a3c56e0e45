import {
  AgXToneMapping,
  CineonToneMapping,
  LinearToneMapping,
  NeutralToneMapping,
  NoToneMapping,
  ReinhardToneMapping,
  type ToneMapping,
} from 'three'

type Curve = (light: number) => number

/** Hill's fit, at three's gain. */
const aces: Curve = (x) => (x * (x + 0.01475)) / (x * (0.9837 * x + 0.2598) + 0.0857)

/** What one of three's curves makes of a grey, before it is clipped. A custom curve is taken to be like ACES. */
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
        const place = (Math.log2(x) + 12.474) / 16.5
        const factors = [15.5, -40.14, 31.96, -6.868, 0.4298, 0.1191, -0.00232]
        return factors.reduce((sum, factor) => sum * place + factor) ** 2.2
      }
    case NeutralToneMapping:
      return (x) => (x < 0.8 ? x - 0.04 : 1 - 0.0576 / (x - 0.56))
    default:
      return aces
  }
}

/** Where a curve does what ACES does at the tones that the operator is tuned by. In stops over middle grey. */
export interface CurveLandmarks {
  /** Where the curve starts to lose shading. */
  shadingFades: number
  /** Where it has none left. */
  shadingEnds: number
  /** The light grey to which an overexposed region is brought down. */
  lightGrey: number
  /** The curve's stops for one of ACES's, just under that grey. */
  stopsPerAcesStop: number
}

/** Under ACES these show at levels of about 233, 248, 215 and 193. */
const ACES_STOPS = { shadingFades: 2.8, shadingEnds: 4, lightGrey: 2, lowerGrey: 1.3 }
/** The search's step, and the width of the histogram's bins, in stops. */
const STEP = 1 / 64
const BIN = 1 / 3

/** Roughly as sRGB encodes it. */
const levelAt = (curve: Curve, stops: number): number => Math.min(curve(0.18 * 2 ** stops), 1) ** (1 / 2.4)
const flatnessAt = (curve: Curve, stops: number): number =>
  levelAt(curve, stops - STEP) - levelAt(curve, stops)

export function landmarksOf(toneMapping: ToneMapping): CurveLandmarks {
  const curve = curveOf(toneMapping)
  function match(measure: typeof levelAt, acesStops: number): number {
    let stops = 1
    while (measure(curve, stops) < measure(aces, acesStops)) stops += STEP
    return stops
  }
  const shadingFades = match(flatnessAt, ACES_STOPS.shadingFades)
  const lightGrey = match(levelAt, ACES_STOPS.lightGrey)
  const step = lightGrey - match(levelAt, ACES_STOPS.lowerGrey)
  return {
    shadingFades,
    shadingEnds: Math.max(match(flatnessAt, ACES_STOPS.shadingEnds), shadingFades + BIN),
    lightGrey,
    stopsPerAcesStop: step / (ACES_STOPS.lightGrey - ACES_STOPS.lowerGrey),
  }
}
