import { LinearInterpolant, type Camera } from 'three'

/** Seconds, then the camera's x, z, yaw and pitch in radians, then the hour. */
const STOPS = [
  // Straight at the door, so that the split halves it on any screen.
  [0, 0, -5.6, 0, 0.14, 15],
  [7, 0, -6.6, 0, 0.14, 15.1],
  // Toward a dark aisle, so that the eye adapts to the hall. Then a brisk turn and a step through the door.
  [10, 0, -9.5, 1.9, 0.1, 15.2],
  [13, 0, -11, 2.3, 0.1, 15.3],
  [16, 0, -11.3, 2.2, 0.04, 15.4],
  [16.6, 0, -12.8, 0.6, 0.04, 15.4],
  [17.1, 0, -14.2, -0.2, 0.04, 15.4],
  [18.5, -0.5, -16, -0.4, 0.04, 15.6],
  [22, -2.6, -20, -0.5, 0.06, 16.5],
  [28, -3.6, -24, -0.9, 0.1, 18.7],
  [35, -3.4, -23.5, -0.7, 0.2, 21.5],
  [41, -1, -20, -3, 0.18, 23],
  // Under the candles, for their glare.
  [47, 0, -11, -3.14, 0.3, 23.5],
  [54, -2, -1.5, -0.5, 0.36, 24],
  [61, 0, -5.6, 0, 0.14, 24],
]

export const TOUR_SECONDS = STOPS[STOPS.length - 1][0]
export const EYE_HEIGHT = 1.7

const columns = (first: number, end: number): Float64Array =>
  new Float64Array(STOPS.flatMap((stop) => stop.slice(first, end)))
const times = columns(0, 1)
const hours = new LinearInterpolant(times, columns(5, 6), 1)

/** A column's rate of change at a stop. The harmonic mean of its two sides never overshoots (Fritsch and Butland 1984). */
function rateAt(stop: number, column: number): number {
  const [before, after] = [stop - 1, stop].map((from) =>
    STOPS[from] && STOPS[from + 1]
      ? (STOPS[from + 1][column] - STOPS[from][column]) / (STOPS[from + 1][0] - STOPS[from][0])
      : 0,
  )
  return before * after > 0 ? (2 * before * after) / (before + after) : 0
}

/** A cubic Hermite curve through the stops. */
function valueAt(seconds: number, column: number): number {
  const from = Math.max(STOPS.slice(0, -1).filter(([time]) => time <= seconds).length - 1, 0)
  const span = STOPS[from + 1][0] - STOPS[from][0]
  const t = Math.min((seconds - STOPS[from][0]) / span, 1)
  const eased = STOPS[from][column] + (STOPS[from + 1][column] - STOPS[from][column]) * t * t * (3 - 2 * t)
  return eased + span * t * (1 - t) * ((1 - t) * rateAt(from, column) - t * rateAt(from + 1, column))
}

/** Places the camera, and returns the hour. */
export function followTour(camera: Camera, seconds: number): number {
  const [x, z, yaw, pitch] = [1, 2, 3, 4].map((column) => valueAt(seconds, column))
  camera.position.set(x, EYE_HEIGHT, z)
  camera.rotation.set(pitch, yaw, 0, 'YXZ')
  return hours.evaluate(seconds)[0]
}
