// Runs the code of docs/existing-game.md itself, beside the game as it was.
import * as postprocessing from 'postprocessing'
import * as library from 'selective-tone-mapping'
import * as passEntry from 'selective-tone-mapping/pass'
import * as nodeEntry from 'selective-tone-mapping/webgpu'
import * as three from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { pass } from 'three/tsl'
import { expect, it } from 'vitest'
import page from '../../docs/existing-game.md?raw'
import { filmCurve } from '../support/filmCurves.js'
import { arcade, pixelOf, scaled } from '../support/images.js'
import { blownShare, largestGap, shareOff } from '../support/metrics.js'
import { createNodeRenderer, imageScene, NodeRig } from '../support/NodeRig.js'
import { createRenderer, ImageScene, readCanvas, shareRenderers } from '../support/Rig.js'
import { samplesOf } from '../support/samples.js'
import { card, glowing, sceneOf } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

shareRenderers()

const follow = samplesOf(page)
const SIDE = 128
const { ACESFilmicToneMapping: ACES } = three

/** Each follows a section, and gives a renderer and a function that draws a frame. */
const HOSTS = {
  'With no composer'(world, more = {}) {
    const WebGLRenderer = function (parameters) {
      return createRenderer(SIDE, SIDE, { alpha: false, ...parameters, ...more })
    }
    const renderer = follow('With no composer', { ...three, ...passEntry, WebGLRenderer }, 'renderer')
    return [renderer, () => renderer.render(world.scene, world.camera)]
  },
  'With postprocessing'(world) {
    const renderer = createRenderer(SIDE, SIDE)
    const scope = { ...three, ...postprocessing, ...library, ...world, renderer }
    const [composer, bloom] = follow('With postprocessing', scope, '[composer, bloom]')
    bloom.intensity = 0
    return [renderer, () => composer.render()]
  },
  "With three's composer"(world) {
    const renderer = createRenderer(SIDE, SIDE)
    const scope = { ...three, ...passEntry, ...world, EffectComposer, OutputPass, RenderPass, renderer }
    const composer = follow("With three's composer", scope, 'composer')
    return [renderer, () => composer.render()]
  },
}

function pictureOf([renderer, draw], toneMapping = ACES, toneMappingExposure = 1) {
  Object.assign(renderer, { toneMapping, toneMappingExposure })
  draw()
  return readCanvas(renderer)
}

/** Low in contrast, so that its slanted edges blend alike before a curve and after it. */
const cards = () => sceneOf([card(glowing(0.2), 30, 30, 0, 0, -1), card(glowing(0.3), 2, 2).rotateZ(0.3)])

it.each([
  ...['ACESFilmic', 'AgX', 'Neutral', 'Reinhard', 'No'].map((curve) => [
    'With no composer',
    curve,
    curve === 'No' ? 1 : 1.7,
  ]),
  ['With postprocessing', 'ACESFilmic', 0.6],
  ["With three's composer", 'AgX', 2],
])('%s, a game on %s at exposure %f keeps its picture and its antialiasing', (host, name, exposure) => {
  const warnings = catchWarnings()
  const world = cards()
  const curve = three[`${name}ToneMapping`]
  const before = (antialias: boolean) => {
    const renderer = createRenderer(SIDE, SIDE, { antialias })
    return pictureOf([renderer, () => renderer.render(world.scene, world.camera)], curve, exposure)
  }
  const after = pictureOf(HOSTS[host](world), curve, exposure)
  expect(shareOff(after, before(true))).toBeLessThan(shareOff(after, before(false)) / 2)
  for (const x of [4, 64])
    expect(Math.abs(pixelOf(after, x, 64)[1] - pixelOf(before(true), x, 64)[1])).toBeLessThanOrEqual(1)
  expect(warnings()).toEqual([])
})

it('brings back what the curve blew, on every host', async () => {
  const image = scaled(arcade(SIDE, SIDE + 64), 3)
  const square = { width: SIDE, height: SIDE, data: image.data.slice(4 * SIDE * 64) }
  const expected = filmCurve(ACES, 1, library.presets.keepLook)(square)
  expect(blownShare(expected)).toBeLessThan(blownShare(filmCurve(ACES)(square)) / 3)
  // The WebGL samples are multisampled.
  const smoothed = filmCurve(ACES, 1, { ...library.presets.keepLook, smoothEdges: true })(square)
  for (const [name, create] of Object.entries(HOSTS)) {
    const scene = new ImageScene(square)
    expect(
      largestGap(pictureOf(create({ scene, camera: scene.camera })), smoothed),
      name,
    ).toBeLessThanOrEqual(2)
  }
  const world = imageScene(square)
  const rig = new NodeRig(await createNodeRenderer('WebGPU', SIDE, SIDE), world)
  rig.renderer.toneMapping = ACES
  follow('With WebGPURenderer', { ...nodeEntry, ...world, pass, pipeline: rig.pipeline })
  expect(shareOff(await rig.frame(), expected, 2)).toBeLessThan(0.002)
  rig.renderer.dispose()
})

it('lets fog meet the background, or leaves the background to the page', () => {
  const world = sceneOf([card(glowing(0.1), 10, 10, 0, 0, -40)])
  const [renderer, draw] = HOSTS['With no composer'](world, { alpha: true })
  follow('Fog and a plain background shift', { ...three, ...world })
  const foggy = pictureOf([renderer, draw])
  expect(pixelOf(foggy, 64, 64)).toEqual(pixelOf(foggy, 2, 2))
  follow('A background that stays exact', { ...world, renderer })
  expect([2, 64].map((at) => pixelOf(pictureOf([renderer, draw]), at, at)[3])).toEqual([0, 255])
})
