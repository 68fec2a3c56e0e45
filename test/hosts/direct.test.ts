// Runs the sample of docs/setup.md that has no composer.
import * as passEntry from 'selective-tone-mapping/pass'
import * as three from 'three'
import { expect, it } from 'vitest'
import page from '../../docs/setup.md?raw'
import { arcade } from '../support/images.js'
import { largestGap } from '../support/metrics.js'
import { createRenderer, ImageScene, readCanvas, Rig } from '../support/Rig.js'
import { samplesOf } from '../support/samples.js'
import { catchWarnings } from '../support/spies.js'

it('maps one render target into another, or onto the canvas, as a composer would', () => {
  const warnings = catchWarnings()
  const image = arcade(128, 96)
  const [renderer, scene] = [createRenderer(128, 96), new ImageScene(image)]
  const scope = { ...three, ...passEntry, renderer, scene, camera: scene.camera }
  const [draw, toneMapper, sceneTarget, mapped] = samplesOf(page)(
    'Your own pipeline',
    scope,
    '[draw, toneMapper, sceneTarget, mapped]',
  )
  const expected = new Rig(image, {}, { composer: { multisampling: 4 } }).frame()

  draw(1 / 60)
  const copy = new three.Mesh(
    new three.PlaneGeometry(2, 2),
    new three.MeshBasicMaterial({ map: mapped.texture }),
  )
  renderer.setRenderTarget(null)
  renderer.render(copy, new three.OrthographicCamera(-1, 1, 1, -1, -1, 1))
  expect(largestGap(readCanvas(renderer), expected)).toBeLessThanOrEqual(1)

  renderer.clear()
  toneMapper.render(renderer, null, sceneTarget)
  expect(largestGap(readCanvas(renderer), expected)).toBeLessThanOrEqual(1)
  expect(warnings()).toEqual([])
})
