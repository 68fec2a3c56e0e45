import type { ToneMapping, Vector4 } from 'three'

type Curve = (light: number) => number

const linear: Curve = (x) => x
/** Hill's fit, at three's gain. */
const aces: Curve = (x) => (x * (x + 0.01475)) / (x * (0.9837 * x + 0.2598) + 0.0857)
const reinhard: Curve = (x) => x / (1 + x)
/** Hejl and Burgess-Dawson. */
const cineon: Curve = (x) => ((x * (6.2 * x + 0.5)) / (x * (6.2 * x + 1.7) + 0.06)) ** 2.2
const neutral: Curve = (x) => (x < 0.8 ? x - 0.04 : 1 - 0.0576 / (x - 0.56))
/** Wrensch's polynomial, over 16.5 stops. */
const agx: Curve = (x) =>
  [15.5, -40.14, 31.96, -6.868, 0.4298, 0.1191, -0.00232].reduce(
    (sum, factor) => (sum * (Math.log2(x) + 12.474)) / 16.5 + factor,
  ) ** 2.2

/** What each of three's `ToneMapping` constants makes of a grey, before it is clipped. A custom curve is taken for ACES. */
const CURVES = [linear, linear, reinhard, cineon, aces, aces, agx, neutral]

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
  const curve = CURVES[toneMapping] ?? aces
  function match(measure: typeof levelAt, mark: number): number {
    let stops = 1
    while (measure(curve, stops) < measure(aces, mark)) stops += STEP
    return stops
  }
  const [blown, landing] = [match(flatnessAt, 2.8), match(levelAt, 2)]
  into.set(blown, Math.max(match(flatnessAt, 4), blown + BIN), landing, landing - match(levelAt, 1.3))
  into.w /= 2 - 1.3
}
