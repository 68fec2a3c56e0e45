// Runs the code that the demo hands over, and compares its picture with the demo's.
import * as post from 'postprocessing'
import * as library from 'selective-tone-mapping'
import * as passEntry from 'selective-tone-mapping/pass'
import * as three from 'three'
import { expect, it } from 'vitest'
import { WebGLStage } from '../../demo/stages/WebGLStage.js'
import { toCode } from '../../demo/state/code.js'
import { defaultSettings, pageDefaults } from '../../demo/state/settings.js'
import { largestGap } from '../support/metrics.js'
import { createRenderer, readCanvas } from '../support/Rig.js'
import { SIZE, stillLife } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

function pictureOf(code: string, host: string, { scene, camera }) {
  const isComposed = host === 'postprocessing'
  const renderer = createRenderer(
    SIZE.width,
    SIZE.height,
    isComposed ? {} : { outputBufferType: three.HalfFloatType },
  )
  const composer = isComposed
    ? new post.EffectComposer(renderer, { frameBufferType: three.HalfFloatType })
    : null
  composer?.addPass(new post.RenderPass(scene, camera))
  const names = [...code.matchAll(/import \{ (.*) \}/g)].flatMap(([, list]) => list.split(', '))
  const all = { ...three, ...post, ...library, ...passEntry }
  const scope = {
    renderer,
    composer,
    scene,
    camera,
    ...Object.fromEntries(names.map((name) => [name, all[name]])),
  }
  new Function(...Object.keys(scope), code.replace(/^import.*/gm, ''))(...Object.values(scope))
  if (composer) composer.render(0)
  else renderer.render(scene, camera)
  return readCanvas(renderer)
}

it.each([
  ['game', { curve: 'AgX', gameExposure: 2 }, {}],
  ['game', { curve: 'Reinhard', shadows: 2 }, { bloomThreshold: 14 }],
  ['game', { curve: 'Neutral' }, {}],
  ['game', { curve: 'Linear', gameExposure: 0.5 }, {}],
  ['hall', { physical: true }, { scale: 2000 }],
  ['teapot', { profile: 'paper', adaptation: false, cell: '1' }, {}],
])("the copied code makes the %s page's picture with %o", (name, changes, more) => {
  const warnings = catchWarnings()
  const settings = { ...defaultSettings(), ...pageDefaults(name), page: name, compare: 'off', ...changes }
  const page = { ...stillLife(), objects: [], resize: () => undefined, ...more }
  const canvas = document.body.appendChild(document.createElement('canvas'))
  canvas.style.cssText = `width: ${SIZE.width}px; height: ${SIZE.height}px`
  const stage = new WebGLStage(canvas)
  stage.show(page, settings)
  stage.draw(0, settings)
  const shown = readCanvas(stage.renderer)
  for (const host of page.bloomThreshold ? ['postprocessing'] : ['postprocessing', 'setEffects()']) {
    const code = toCode(stage.mapper.getOptions(), host, { gameExposure: settings.gameExposure, ...more })
    expect(largestGap(pictureOf(code, host, page), shown), code).toBeLessThanOrEqual(1)
  }
  expect(warnings()).toEqual([])
  stage.renderer.forceContextLoss()
  canvas.remove()
})

it('the left half has the new exposure in the very frame of a cut', () => {
  const settings = { ...defaultSettings(), page: 'teapot', split: 1 }
  const page = { ...stillLife(), objects: [], resize: () => undefined }
  const canvas = document.body.appendChild(document.createElement('canvas'))
  const stage = new WebGLStage(canvas)
  stage.show(page, settings)
  stage.draw(0, settings)
  page.scene.background.multiplyScalar(4000)
  page.cut = true
  const [first, second] = [0, 1].map(() => stage.draw(0, settings) ?? readCanvas(stage.renderer))
  expect(first.data[0]).toSatisfy((level) => level > 100 && level < 230)
  expect(largestGap(first, second)).toBe(0)
  stage.renderer.forceContextLoss()
  canvas.remove()
})
