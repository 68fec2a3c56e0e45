import { AmbientLight, Color, DirectionalLight, Mesh, MeshStandardMaterial, SphereGeometry } from 'three'
import { noise, paint, pixelOf, type Picture } from './images.js'
import { lumaOf, mean } from './metrics.js'
import { place, sceneOf } from './scenes.js'

/** The frame that `spheres()` is made for. It shows 6 by 4 units. */
export const WIDE = { width: 480, height: 320 }
const PLACES = [-1.5, 0, 1.5]

/** Three lit, mid-toned spheres that fill `share` of the frame. */
export function spheres(background, share = 0.12) {
  const radius = Math.sqrt((24 * share) / (3 * Math.PI))
  const sun = new DirectionalLight(0xffffff, 2.5)
  sun.position.set(1, 2, 3)
  const balls = [0xb06050, 0x60a070, 0x6080c0].map((color, i) =>
    place(new Mesh(new SphereGeometry(radius), new MeshStandardMaterial({ color })), PLACES[i], 0, 0),
  )
  const setup = sceneOf([sun, new AmbientLight(0xffffff, 0.5), ...balls], 'orthographic')
  setup.scene.background = background.isTexture ? background : new Color(background)
  return { ...setup, balls }
}

/** The mean luma at the spheres' centres. */
export function levelOfSpheres(picture: Picture) {
  const { data, width, height } = lumaOf(picture)
  return mean(PLACES.map((x) => data[(height / 2) * width + width / 2 + (x * width) / 6]))
}

/** The highest level of any channel in the frame's corners. */
export function cornerLevel(picture: Picture) {
  const corners = [1, picture.width - 2].flatMap((x) =>
    [1, picture.height - 2].map((y) => pixelOf(picture, x, y)),
  )
  return Math.max(...corners.flatMap((pixel) => pixel.slice(0, 3)))
}

/** Stars of 2×2 pixels and four stops of magnitudes, `shift` pixels into a pan. */
export function stars(shift: number, sky: number | number[] = 0, share = 0.002) {
  return paint(640, 360, (x, y) => {
    // Alternate rows of stars sit a pixel apart, as a real field's fall anywhere.
    const cell = [(x + shift + ((y >> 1) & 1)) >> 1, y >> 1]
    return noise(...cell) < share ? 2 ** (4 * noise(...cell, 1) - 2) : sky
  })
}
