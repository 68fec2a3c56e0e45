import { BackSide, BoxGeometry, DirectionalLight, Mesh, MeshStandardMaterial, PointLight } from 'three'
import { expect, it } from 'vitest'
import { sceneStatistics } from 'selective-tone-mapping'
import { flat } from '../support/images.js'
import { OPERATORS } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, place, sceneOf, SIZE } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

shareRenderers()

/** A cube around the camera, with one luminance a face. The last is ahead. */
const cell = (levels: number[]) =>
  place(
    new Mesh(
      new BoxGeometry(20, 20, 20),
      levels.map((level) => Object.assign(glowing(level), { side: BackSide })),
    ),
    0,
    0,
    5,
  )

function rigAround(objects, options = {}) {
  const setup = sceneOf(objects)
  const metering = { source: sceneStatistics(setup), lowPercentile: 0, highPercentile: 100, key: 0.18 }
  const rig = new Rig(SIZE, { adaptation: false, metering, ...options }, setup)
  const read = (frames = 1) => {
    rig.run(frames / 10)
    return rig.effect.readStatistics()
  }
  return { ...setup, rig, read }
}

it.each([0, 1, 2, 3, 4, 5])('counts face %i as a sixth of the sphere', async (face) => {
  const { read } = rigAround([cell([1, 1, 1, 1, 1, 1].with(face, 64))])
  expect(Math.log2((await read()).averageLuminance)).toBeCloseTo(1, 1)
})

it.each(OPERATORS)(
  'holds the exposure of %s as the head turns, where metering the frame does not',
  async (_, create) => {
    const { rig, camera, read } = rigAround([cell([1, 1, 1, 1, 1, 64])], { operator: create() })
    const swing = async () => {
      const { exposure } = await read()
      camera.rotation.y += Math.PI
      return Math.abs((await read(7)).exposure - exposure)
    }
    expect(await swing()).toBeLessThan(0.01)
    rig.effect.metering.source = null
    expect(await swing()).toBeGreaterThan(5)
  },
)

it('follows a change of light within six frames', async () => {
  const room = cell([1, 1, 1, 1, 1, 1])
  const { read } = rigAround([room])
  await read()
  for (const material of room.material) material.color.setScalar(8)
  expect(Math.log2((await read(6)).averageLuminance)).toBeCloseTo(3, 1)
})

it.each([
  ['the sun', () => new DirectionalLight(0xffffff, 100 * Math.PI), 100],
  ['a lamp in view', () => new PointLight(0xffffff, 50 * Math.PI), 50],
  [
    'a tiny emitter in view',
    () => card(new MeshStandardMaterial({ emissive: 0xffffff, emissiveIntensity: 900 }), 0.001, 0.001),
    900,
  ],
  ['no emitter behind the camera', () => card(glowing(900), 0.001, 0.001, 0, 0, 9), 1],
  ['no lamp whose range ends behind the camera', () => place(new PointLight(0xffffff, 900, 2), 0, 0, 12), 1],
  ['no hidden light', () => Object.assign(new DirectionalLight(0xffffff, 900), { visible: false }), 1],
])('takes the maximum from %s', async (_, create, peak) => {
  const { read } = rigAround([cell([1, 1, 1, 1, 1, 1]), create()])
  expect((await read()).maxLuminance / peak).toBeCloseTo(1, 1)
})

it('meters the frame, with one warning, when given no scene', async () => {
  const warnings = catchWarnings()
  const rig = new Rig(flat(4), { metering: { source: sceneStatistics() } })
  rig.run(0.3)
  expect((await rig.effect.readStatistics()).averageLuminance).toBeCloseTo(4, 1)
  expect(warnings()).toEqual([expect.stringContaining('{ scene, camera }')])
})
