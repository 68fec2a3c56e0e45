// Runs the code of docs/recipes.md itself.
import * as library from 'selective-tone-mapping'
import * as nodeLibrary from 'selective-tone-mapping/webgpu'
import { DataUtils, MeshBasicMaterial } from 'three'
import * as colorSpaces from 'three/addons/math/ColorSpaces.js'
import { pass } from 'three/tsl'
import { ColorManagement, HalfFloatType, RenderPipeline, WebGPURenderer } from 'three/webgpu'
import { expect, it } from 'vitest'
import recipes from '../../docs/recipes.md?raw'
import { room, rowOf } from '../support/images.js'
import { deviation, largestGap, meanLevel } from '../support/metrics.js'
import { imageScene } from '../support/NodeRig.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { samplesOf } from '../support/samples.js'
import { card, glowing, sceneOf, SIZE, stillLife } from '../support/scenes.js'

shareRenderers()

const follow = samplesOf(recipes)

it('combine, apart from shadows with drago(), and keep what was set before', () => {
  const effect = new library.SelectiveAshikhminEffect({ contrast: 1.5, metering: { weights: 'center' } })
  const scope = { ...library, ...stillLife(), effect, player: card(glowing(1), 1, 1) }
  const kept = () => [effect.contrast, effect.metering.weights, effect.glare.enabled, effect.luminanceScale]
  for (const heading of ['Night', 'Lifting shadows']) follow(heading, scope)
  expect([...kept(), effect.shadows]).toEqual([1.5, 'center', true, 0.1, 2])
  expect(() => follow('Using the 3D scene', scope)).toThrow(/shadows 2 cannot apply/)
  effect.shadows = 0
  follow('Using the 3D scene', scope)
  expect([...kept(), effect.operator.name]).toEqual([1.5, 'center', true, 0.1, 'drago'])
})

it("ends the noise of a material's dithering", () => {
  const material = new MeshBasicMaterial({ color: '#121212', dithering: true })
  const rig = new Rig(SIZE, {}, sceneOf([card(material, 20, 20)]))
  expect(deviation(rowOf(rig.frame(), 30))).toBeGreaterThan(3)
  follow('Dithering', { material, effectPass: rig.composer.passes[1] })
  expect(deviation(rowOf(rig.frame(), 30))).toBeLessThan(1)
})

it('tiles a screenshot with no seam', async () => {
  const pictures = []
  for (const tiling of ['3, 3, 80', '1, 1, 240']) {
    const setup = stillLife()
    const rig = new Rig(SIZE, {}, setup)
    rig.frame()
    const canvas = await follow(
      'A tiled screenshot',
      { ...rig, camera: setup.camera },
      `screenshot(${tiling})`,
    )
    pictures.push(canvas.getContext('2d').getImageData(0, 0, 240, 240))
  }
  expect(meanLevel(pictures[0])).toBeGreaterThan(20)
  expect(largestGap(...pictures)).toBeLessThanOrEqual(2)
})

it('carries values above 1 to a WebGPU canvas', async () => {
  const three = { ...colorSpaces, pass, ColorManagement, HalfFloatType, RenderPipeline, WebGPURenderer }
  const scope = { ...three, ...nodeLibrary, ...imageScene(room()), matchMedia: () => ({ matches: true }) }
  const [renderer, pipeline] = follow('HDR displays', scope, '[renderer, pipeline]')
  await renderer.init()
  renderer.setSize(160, 120)
  pipeline.render()
  const { device } = renderer.backend
  const context = renderer.domElement.getContext('webgpu')
  const buffer = device.createBuffer({
    size: 8 * 160 * 120,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  })
  const encoder = device.createCommandEncoder()
  encoder.copyTextureToBuffer(
    { texture: context.getCurrentTexture() },
    { buffer, bytesPerRow: 8 * 160 },
    [160, 120],
  )
  device.queue.submit([encoder.finish()])
  await buffer.mapAsync(GPUMapMode.READ)
  const encoded = DataUtils.fromHalfFloat(
    new Uint16Array(buffer.getMappedRange()).reduce((a, b) => Math.max(a, b)),
  )
  expect(context.getConfiguration().toneMapping.mode).toBe('extended')
  expect(((encoded + 0.055) / 1.055) ** 2.4).toSatisfy((peak) => peak > 2.5 && peak < 4)
  renderer.dispose()
})
