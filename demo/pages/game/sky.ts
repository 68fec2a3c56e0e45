import { Color, DataUtils, MathUtils, Vector3, type Texture } from 'three'
import { ImprovedNoise } from 'three/addons/math/ImprovedNoise.js'
import { panorama } from '../teapot/surroundings.js'

const [WIDTH, HEIGHT] = [1536, 768]
const HORIZON = new Color(3, 4, 5.5)
const ZENITH = new Color(0.9, 2, 5.5)
const GROUND = new Color(0.25, 0.3, 0.2)

/** A day sky with clouds, several times as bright as white paint, so that a film curve blows it. */
export function brightSky(): Texture {
  const perlin = new ImprovedNoise()
  const data = new Uint16Array(4 * WIDTH * HEIGHT)
  const [view, color, cloud] = [new Vector3(), new Color(), new Color()]
  const paint = (): Color => {
    const flat = 1.6 / (view.y + 0.3)
    let density = 0
    for (let scale = 1; scale < 20; scale *= 2)
      density += perlin.noise(view.x * flat * scale, view.z * flat * scale, scale + 0.5) / scale ** 0.85
    cloud.setScalar(11 - 7 * MathUtils.smoothstep(density, 0.1, 0.6))
    return color
      .lerpColors(HORIZON, ZENITH, Math.min(3 * view.y, 1))
      .lerp(cloud, MathUtils.smoothstep(density, 0, 0.2))
  }
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    view.setFromSphericalCoords(
      1,
      Math.PI * (1 - (Math.floor(i / WIDTH) + 0.5) / HEIGHT),
      (2 * Math.PI * i) / WIDTH,
    )
    const { r, g, b } = view.y < 0 ? GROUND : paint()
    data.set([r, g, b, 1].map(DataUtils.toHalfFloat), 4 * i)
  }
  return panorama({ width: WIDTH, height: HEIGHT, data, pixelAspect: 1, scale: 1, clamped: 0 })
}
