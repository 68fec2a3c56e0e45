// Frames in cd/m², for the physical meter and for bloom on exposed light.
import { noise, paint } from './images.js'

export const [WIDTH, HEIGHT] = [480, 270]
export const SUN = [120, 200]
export const SHIRT = [360, 70]

/** A sky or a wall, the ground, a white shirt, and a light of `radius` pixels. The first three are in proportion to `lux`. */
export function shirtAndLight(lux: number, light: number, radius = 2) {
  return paint(WIDTH, HEIGHT, (x, y) => {
    if (Math.hypot(x - SUN[0], y - SUN[1]) <= radius) return light
    const albedo = Math.abs(x - SHIRT[0]) < 20 && Math.abs(y - SHIRT[1]) < 30 ? 0.85 : y > 120 ? 0.2 : 0.15
    return (lux / Math.PI) * albedo * (0.95 + 0.1 * noise(x >> 2, y >> 2))
  })
}

/** A sunlit planet that fills `share` of the frame, with its terminator on the left. */
export function planet(share: number, background: number, centre = 120) {
  const radius = Math.sqrt((share * 240 * 135) / Math.PI)
  return paint(240, 135, (x, y) => {
    const [u, v] = [(x - centre) / radius, (y - 67) / radius]
    if (u * u + v * v >= 1) return background * (noise(x, y) > 0.995 ? 200 : 0.7 + 0.6 * noise(y, x))
    return 10_000 * Math.max(0.6 * u + 0.8 * Math.sqrt(1 - u * u - v * v), 0) + background
  })
}

/** A lamp's pool of light, which ends at the lamp's range, in a yard of `ambient`. */
export const yard = (ambient: number) =>
  paint(240, 135, (x, y) => {
    const distance = Math.hypot((x - 120) / 50, (y - 50) / 25)
    const pool = (40 * Math.max(1 - distance ** 4, 0) ** 2) / (1 + 3 * distance ** 2) ** 1.5
    return (pool + ambient) * (0.8 + 0.4 * noise(x >> 1, y >> 1))
  })

/** A cellar of about 2 cd/m², whose door takes a tenth of the frame. */
export const cellar = (door: number) =>
  paint(240, 135, (x, y) => (x > 190 && y < 66 ? door : 2 ** (x / 120) * (0.8 + 0.4 * noise(x >> 2, y >> 2))))
