import { drago, sceneStatistics, taskMask, unlitObjects } from 'selective-tone-mapping'
import * as THREE from 'three'
import { Reflector } from 'three/addons/objects/Reflector.js'
import { Sky } from 'three/addons/objects/Sky.js'
import { Water } from 'three/addons/objects/Water.js'
import { Text } from 'troika-three-text'
import { expect, it, vi } from 'vitest'
import { noise, pixelOf } from '../support/images.js'
import { largestGap } from '../support/metrics.js'
import { Rig } from '../support/Rig.js'
import { card, glowing, place, sceneOf, SIZE, stillLife } from '../support/scenes.js'

const texels = (...values: number[]) =>
  Object.assign(new THREE.DataTexture(new Uint8Array(values), values.length / 4, 1), { needsUpdate: true })
const lit = (more = {}) => new THREE.MeshStandardMaterial({ color: 0x80a060, ...more })
const box = () => new THREE.BoxGeometry(0.8, 0.8, 0.8)
const at = (x: number, y: number) => new THREE.Matrix4().makeTranslation(x, y, 1)

function crowded() {
  const setup = stillLife()
  const [sun] = setup.scene.children
  const instanced = new THREE.InstancedMesh(box(), lit(), 1)
  instanced.setMatrixAt(0, at(-2, 1.2))
  const batched = new THREE.BatchedMesh(1, 99, 99, lit())
  batched.setMatrixAt(batched.addInstance(batched.addGeometry(box())), at(-1, 1.2))
  const morphed = place(new THREE.Mesh(box(), lit()), 3, 1.2, 1)
  morphed.geometry.morphAttributes.position = [box().translate(-3, 0, 0).attributes.position]
  morphed.updateMorphTargets()
  morphed.morphTargetInfluences[0] = 1
  const lod = place(
    new THREE.LOD().addLevel(new THREE.Mesh(box(), lit()), 0).addLevel(new THREE.Group(), 50),
    1,
    1.2,
    1,
  )
  const leaves = card(
    lit({ alphaTest: 0.5, alphaMap: texels(0, 0, 0, 0, 255, 255, 255, 255) }),
    1,
    1,
    2,
    -1,
    1,
  )
  const mirror = place(
    new Reflector(new THREE.PlaneGeometry(1, 1), { textureWidth: 32, textureHeight: 32, multisample: 0 }),
    -2,
    -1,
    1,
  )
  const water = place(
    new Water(new THREE.PlaneGeometry(9, 9), {
      textureWidth: 32,
      textureHeight: 32,
      waterNormals: texels(128, 128, 255, 255),
    }),
    0,
    -2,
    0,
  )
  water.rotation.x = -Math.PI / 2
  const sky = new Sky()
  sky.scale.setScalar(40)
  sky.material.uniforms.sunPosition.value.set(1, 1, 1)
  const custom = card(new THREE.ShaderMaterial({ uniforms: { tint: { value: 0 } } }), 0.3, 0.3, -1, -1, 2)
  custom.onBeforeRender = (_renderer, _scene, _camera, _geometry, material) =>
    (material.uniforms.tint.value = custom.material.uniforms.tint.value)
  const text = Object.assign(new Text(), { outlineWidth: 0.02, sync: () => undefined })
  const others = [
    new THREE.Sprite(),
    new THREE.Line(box()),
    new THREE.Points(box(), new THREE.PointsMaterial({ size: 0.05 })),
  ]
  const solids = [instanced, batched, morphed, lod]
  setup.scene.add(...solids, leaves, mirror, water, sky, custom, text, ...others)
  sun.castShadow = instanced.castShadow = leaves.receiveShadow = true
  return { ...setup, solids, watched: [mirror, water, custom, text, setup.scene], caster: instanced }
}

it.each(
  Object.entries({
    drago: (world) => ({ operator: drago({ ...world, taps: 8 }) }),
    taskMask: (world) => ({ mask: { source: taskMask({ ...world, objects: [world.scene] }) } }),
    sceneStatistics: (world) => ({ metering: { source: sceneStatistics(world) } }),
    unlitObjects: (world) => ({ bypass: unlitObjects({ ...world, background: true }) }),
  }),
)("%s runs none of the game's callbacks or shadows again, and leaves its picture alone", (_, optionsFor) => {
  const { scene, camera, watched, caster } = crowded()
  const rig = new Rig(SIZE, {}, { scene, camera })
  rig.renderer.shadowMap.enabled = true
  const spies = [
    ...watched.map((object) => vi.spyOn(object, 'onBeforeRender')),
    vi.spyOn(caster, 'onBeforeShadow'),
    vi.spyOn(caster, 'onAfterRender'),
  ]
  const countsWith = (options) => {
    for (const spy of spies) spy.mockClear()
    const picture = rig.with(options)
    return { picture, counts: spies.map((spy) => spy.mock.calls.length) }
  }
  rig.run(0.3)
  const before = countsWith({})
  expect(before.counts).not.toContain(0)
  expect(countsWith(optionsFor({ scene, camera })).counts).toEqual(before.counts)
  expect(largestGap(rig.with({}), before.picture)).toBeLessThanOrEqual(1)
})

it('finds instanced, batched and morphed meshes and levels of detail where they are drawn', () => {
  const { scene, camera, solids } = crowded()
  const picture = new Rig(
    SIZE,
    { debug: 'mask', mask: { source: taskMask({ scene, camera, objects: solids }) } },
    { scene, camera },
  ).frame()
  expect([8, 28, 48, 68, 90].map((x) => pixelOf(picture, x, 56)[0])).toEqual([255, 255, 255, 255, 0])
})

it('lets 600 stars move the exposure of sceneStatistics() by at most half a stop', async () => {
  const dome = new THREE.Mesh(
    new THREE.SphereGeometry(40),
    Object.assign(glowing(0.002), { side: THREE.BackSide }),
  )
  const places = Array.from({ length: 600 }, (_, i) =>
    new THREE.Vector3(noise(i, 0), noise(i, 1), noise(i, 2)).subScalar(0.5).setLength(30),
  )
  const stars = new THREE.Points(
    new THREE.BufferGeometry().setFromPoints(places),
    new THREE.PointsMaterial({ size: 2, sizeAttenuation: false }),
  )
  const setup = sceneOf([dome, stars])
  const rig = new Rig(SIZE, {}, setup)
  const exposures = []
  for (const visible of [false, true]) {
    stars.visible = visible
    rig.with({ metering: { source: sceneStatistics(setup) } })
    exposures.push((await rig.effect.readStatistics()).exposure)
  }
  expect(Math.abs(exposures[1] - exposures[0])).toBeLessThanOrEqual(0.5)
})

it("leaves no program of its own to the game's draw of a cut-out material", () => {
  const material = lit({ alphaTest: 0.25, opacity: 0.5, onBeforeCompile: () => undefined })
  const instanced = new THREE.InstancedMesh(box(), material, 1)
  instanced.setMatrixAt(0, at(0, 0))
  const [left, right] = [-1.5, 1.5].map((x) => place(new THREE.Mesh(box(), material), x, 0, 1))
  const objects = [left, instanced, right].map((object, renderOrder) =>
    Object.assign(object, { renderOrder }),
  )
  const setup = sceneOf(objects)
  const rig = new Rig(SIZE, { bypass: unlitObjects(setup) }, setup)
  const picture = rig.run(0.3)
  expect([18, 48, 78].map((x) => pixelOf(picture, x, 32)[3])).toEqual([255, 255, 255])
})
