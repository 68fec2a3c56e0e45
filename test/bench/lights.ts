// Bright edges, glare, and the fall of light surfaces: see docs/quality-and-speed.md.
import { edgeRig, edgeStep, outline, samplesCovered, slantedBar } from '../support/edgeMeasures.js'
import { GLARE_LIGHTS, glareTail, veilOnTower } from '../support/eyeMeasures.js'
import { noise, paint, pixelOf } from '../support/images.js'
import { LOOKS } from '../support/mappers.js'
import { closeRenderers } from '../support/Rig.js'
import { printTable } from './report.js'

const BARS = {
  'a light of 4': { light: 4 },
  'a light of 200': { light: 200 },
  'a neon tube of 2 pixels': { light: [30, 3, 12], thickness: 2 },
  'a wire of 2 pixels': { light: 0.02, ground: 6, thickness: 2 },
  'a wire of 1 pixel': { light: 0.02, ground: 6, thickness: 1 },
  'the same at 17°': { light: 0.02, ground: 6, thickness: 1, angle: 0.3 },
}

export function edges() {
  const rows = Object.entries(BARS).map(([name, bar]) => {
    const covered = samplesCovered(bar)
    const steps = [
      ['keepLook', false],
      ['keepLook', true],
      ['the default', true],
    ].map(([look, smoothEdges]) => edgeStep(edgeRig(slantedBar(bar), look, { smoothEdges }).frame(), covered))
    closeRenderers()
    return [name, ...steps.map((step) => step.toFixed(2))]
  })
  const underGlare = outline(edgeRig(slantedBar(), 'keepLook', { glare: true }).frame())
  return printTable(`Edge step. The outline under glare is ${underGlare.toFixed(0)}`, [
    ['', 'smoothEdges off', 'keepLook', 'the default'],
    ...rows,
  ])
}

export function glare() {
  const rows = Object.entries(LOOKS).map(([name, create]) => {
    const [plain, glaring] = [create(), create({ glare: true })]
    const tails = Object.values(GLARE_LIGHTS).map((light) => glareTail(plain, glaring, light))
    return [name, ...[...tails, veilOnTower(plain, glaring)].map((value) => value.toFixed(2))]
  })
  return printTable("Glare's tail", [['', ...Object.keys(GLARE_LIGHTS), 'veil on a tower'], ...rows])
}

/** A disc of each light, before a cloudy sky of 8 that fills the upper half of the frame. */
export function lightSurfaces() {
  const lights = [0.36, 0.7, 1, 2, 4]
  const sky = (x, y) => (y < 180 ? 0.1 : 8 + 4 * noise(x >> 4, y >> 4))
  const frames = lights.map((light) =>
    paint(640, 360, (x, y) => (Math.hypot(x - 320, y - 200) < 30 ? light : sky(x, y))),
  )
  const [alone, ...maps] = [{ highlights: 0 }, {}, { detail: 0 }].map(LOOKS.keepLook)
  const levelIn = (picture) => pixelOf(picture, 320, 200)[1]
  const rows = frames.map((frame, i) => [
    String(lights[i]),
    ...maps.map((map) => String(levelIn(alone(frame)) - levelIn(map(frame)))),
  ])
  return printTable('Fall of a surface before an overexposed sky', [['', 'keepLook', 'detail: 0'], ...rows])
}
