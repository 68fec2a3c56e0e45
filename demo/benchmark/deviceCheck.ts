// Draws a few fixed frames on this device, and compares them with the CPU reference.
import type { SelectiveToneMappingOptions } from 'selective-tone-mapping'
import {
  DataTexture,
  DataUtils,
  HalfFloatType,
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  PlaneGeometry,
  RGBAFormat,
  Scene,
  Vector2,
  type WebGLRenderer,
} from 'three'
import { ours } from './contenders.js'
import { composerFor } from './race.js'
import { localContrastReference } from './reference/localContrast.js'

/** Whole cells of the widest level. */
const SIDE = 128
/** A frame matches if at most this share of its pixels is off by more than so many levels. */
const [SHARE, LEVELS] = [0.005, 3]

type Painter = (x: number, y: number) => number[]

const waves = (x: number, y: number): number =>
  2 ** (0.3 * (Math.sin(x / 2.3 + y / 3.1) + Math.sin(x / 9) + Math.sin(y / 14)))
const sky: Painter = (x, y) =>
  [0.5, 0.7, 1].map((tint) => tint * waves(x, y) * (Math.abs(x - y / 3 - 40) < 6 ? 0.1 : 4))
const room: Painter = (x, y) =>
  [1, 0.9, 0.7].map((tint) => tint * waves(x, y) * (x > 70 && y > 60 && x % 16 > 2 ? 12 : 0.08))

/** Between them they need the meter, the phasors, the mask in the depth buffer and the costly step. */
const FRAMES: Record<string, [Painter, SelectiveToneMappingOptions & { tiled?: boolean }]> = {
  'A sky, as games run it': [sky, {}],
  'A barred window, through the mask': [room, { mask: { threshold: 0 } }],
  'A barred window, in local mode': [room, { mode: 'local' }],
  'A sky, as a tile': [sky, { mode: 'local', tiled: true }],
}

function draw(
  renderer: WebGLRenderer,
  halves: Uint16Array,
  options: SelectiveToneMappingOptions,
): Uint8Array {
  const map = Object.assign(new DataTexture(halves, SIDE, SIDE, RGBAFormat, HalfFloatType), {
    needsUpdate: true,
  })
  const quad = new Mesh(new PlaneGeometry(2, 2), new MeshBasicMaterial({ map }))
  const subject = { scene: new Scene().add(quad), camera: new OrthographicCamera(-1, 1, 1, -1, -1, 1) }
  const composer = composerFor(renderer, subject, ours({ ...options, metering: { strength: 0 } }))
  const [gl, pixels] = [renderer.getContext(), new Uint8Array(halves.length)]
  composer.render(0)
  gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
  for (const part of [composer, map, quad.geometry, quad.material]) part.dispose()
  return pixels
}

/** A line for each frame, and whether all of them match. */
export function checkDevice(renderer: WebGLRenderer): { matches: boolean; lines: string[] } {
  const size = renderer.getSize(new Vector2())
  renderer.setSize(SIDE, SIDE, false)
  const results = Object.entries(FRAMES).map(([name, [paint, options]]) => {
    const halves = Uint16Array.from({ length: 4 * SIDE * SIDE }, (_, i) =>
      DataUtils.toHalfFloat(paint((i >> 2) % SIDE, Math.floor(i / 4 / SIDE))[i % 4] ?? 1),
    )
    const light = { width: SIDE, height: SIDE, data: Float32Array.from(halves, DataUtils.fromHalfFloat) }
    const [shown, { data }] = [draw(renderer, halves, options), localContrastReference(light, options)]
    const gaps = Array.from({ length: SIDE * SIDE }, (_, i) =>
      Math.max(...[0, 1, 2].map((channel) => Math.abs(shown[4 * i + channel] - data[4 * i + channel]))),
    )
    const share = gaps.filter((gap) => gap > LEVELS).length / gaps.length
    const figures = `${(100 * share).toFixed(1)}% of pixels are off by over ${LEVELS} levels, and the worst by ${Math.max(...gaps)}`
    return {
      matches: share <= SHARE,
      line: `${name}: ${share <= SHARE ? 'matches' : 'DIFFERS'} (${figures})`,
    }
  })
  renderer.setSize(size.x, size.y, false)
  return { matches: results.every(({ matches }) => matches), lines: results.map(({ line }) => line) }
}
