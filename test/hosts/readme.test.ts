// Runs the code of the README itself.
import * as post from 'postprocessing'
import * as library from 'selective-tone-mapping'
import * as passes from 'selective-tone-mapping/pass'
import * as three from 'three'
import { expect, it, onTestFinished } from 'vitest'
import readme from '../../README.md?raw'
import { filmCurve } from '../support/filmCurves.js'
import { arcade } from '../support/images.js'
import { largestGap } from '../support/metrics.js'
import { createRenderer, ImageScene, readCanvas, Rig } from '../support/Rig.js'
import { samplesOf } from '../support/samples.js'

const follow = samplesOf(readme)
const image = arcade(160, 256)

it('keeps a look under setEffects(), with MSAA', () => {
  const renderer = follow('A game that has a look', { ...three, ...passes }, 'renderer')
  onTestFinished(() => renderer.dispose())
  const scene = new ImageScene(image)
  renderer.toneMapping = three.ACESFilmicToneMapping
  renderer.setSize(image.width, image.height)
  renderer.render(scene, scene.camera)
  const expected = filmCurve(three.ACESFilmicToneMapping, 1, {
    ...passes.presets.keepLook,
    smoothEdges: true,
  })(image)
  expect(largestGap(readCanvas(renderer), expected)).toBeLessThanOrEqual(1)
})

it('maps any other game in its own loop', () => {
  const [renderer, scene] = [createRenderer(image.width, image.height), new ImageScene(image)]
  renderer.setAnimationLoop = (frame) => frame()
  follow('Any other game', { ...three, ...post, ...library, renderer, scene, camera: scene.camera })
  expect(largestGap(readCanvas(renderer), new Rig(image, { smoothEdges: true }).frame())).toBe(0)
})
