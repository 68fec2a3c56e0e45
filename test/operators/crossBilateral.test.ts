import {
  Bone,
  BufferAttribute,
  DataTexture,
  FloatType,
  InstancedMesh,
  Matrix4,
  MeshBasicMaterial,
  PlaneGeometry,
  RedFormat,
  Skeleton,
  SkinnedMesh,
} from 'three'
import { describe, expect, it } from 'vitest'
import { drago } from 'selective-tone-mapping'
import { paint, rowOf } from '../support/images.js'
import { largestGap } from '../support/metrics.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { cameraOf, card, glowing, sceneOf, SIZE, stillLife } from '../support/scenes.js'

shareRenderers()

const VIEW = { mode: 'local', debug: 'adaptation', metering: { method: 'manual' } }

const texels = (values: number[]) =>
  Object.assign(new DataTexture(new Uint8Array(values), values.length / 4, 1), { needsUpdate: true })

/** How far the base layer beside an edge in the frame's middle has moved from its level far away, in levels of 1/16 stop. */
function bleed(rig: Rig, options) {
  const row = rowOf(rig.with({ ...VIEW, operator: drago(options) }), 32)
  expect(row[80], 'the edge itself').toBeGreaterThan(row[15] + 10)
  return Math.max(Math.abs(row[46] - row[15]), Math.abs(row[49] - row[80]))
}

/** These cover the right half of the frame at twice the wall's light. Albedos above 1 are equal, so only shape tells them apart. */
const wall = () => card(glowing(1), 30, 30, 0, 0, -4)
const rightHalf = () => new PlaneGeometry(4, 6).translate(2, 0, 0)
const SUBJECTS = {
  plain: () => [wall(), card(glowing(2), 4, 6, 2)],
  instanced() {
    const mesh = new InstancedMesh(new PlaneGeometry(4, 6), glowing(2), 1)
    mesh.setMatrixAt(0, new Matrix4().makeTranslation(2, 0, 0))
    return [wall(), mesh]
  },
  skinned() {
    const geometry = rightHalf().translate(-1, 0, 0)
    geometry.setAttribute('skinIndex', new BufferAttribute(new Uint16Array(16), 4))
    geometry.setAttribute(
      'skinWeight',
      new BufferAttribute(
        new Float32Array(16).map((_, i) => Number(i % 4 === 0)),
        4,
      ),
    )
    const [mesh, bone] = [new SkinnedMesh(geometry, glowing(2)), new Bone()]
    mesh.add(bone).bind(new Skeleton([bone]))
    bone.position.x = 1
    return [wall(), mesh]
  },
  'alpha-tested': () => [
    wall(),
    card(
      Object.assign(glowing(2), { alphaTest: 0.5, alphaMap: texels([0, 0, 0, 0, 255, 255, 255, 255]) }),
      8,
      6,
    ),
  ],
  textured: () => [
    card(new MeshBasicMaterial({ map: texels([120, 120, 120, 255, 255, 255, 255, 255]) }), 8, 6),
  ],
}

describe('the cross-bilateral filter bleeds less across an edge than the plain one', () => {
  it.each(Object.entries(SUBJECTS))('of a %s mesh', (_, create) => {
    const setup = sceneOf(create())
    const rig = new Rig(SIZE, {}, setup)
    expect(bleed(rig, {})).toBeGreaterThanOrEqual(4)
    expect(bleed(rig, setup)).toBeLessThanOrEqual(1)
  })

  it.each([
    ['orthographic', {}],
    ['orthographic', { reversedDepthBuffer: true }],
    ['orthographic', { logarithmicDepthBuffer: true }],
    ['perspective', { reversedDepthBuffer: true }],
    ['perspective', { logarithmicDepthBuffer: true }],
  ])('with a %s camera and %o', (kind, renderer) => {
    const setup = sceneOf(SUBJECTS.plain(), kind)
    expect(bleed(new Rig(SIZE, {}, { ...setup, renderer }), setup)).toBeLessThanOrEqual(1)
    // On a curved surface, a wrongly decoded depth would change the weights.
    const [plain, other] = [{}, renderer].map((renderer) => {
      const still = stillLife(kind)
      return new Rig(SIZE, { ...VIEW, operator: drago(still) }, { ...still, renderer }).frame()
    })
    expect(largestGap(other, plain)).toBeLessThanOrEqual(2)
  })

  it("with the game's own buffers, by depth, by normal and by albedo", () => {
    const depths = (...values) =>
      Object.assign(new DataTexture(new Float32Array(values), 2, 1, RedFormat, FloatType), {
        needsUpdate: true,
      })
    const [same, different] = [texels([128, 128, 255, 255]), texels([128, 128, 255, 255, 255, 128, 128, 255])]
    const rig = new Rig(paint(96, 64, (x) => (x < 48 ? 1 : 2)))
    const bleedWith = (buffers) =>
      bleed(rig, { camera: cameraOf(), buffers: { depth: depths(0.9, 0.9), normal: same, ...buffers } })
    expect(bleedWith({})).toBeGreaterThanOrEqual(4)
    for (const buffers of [{ depth: depths(0.9, 0.99) }, { normal: different }, { albedo: different }])
      expect(bleedWith(buffers)).toBeLessThanOrEqual(1)
  })
})

it('leaves the scene as it found it, and works in selective mode', () => {
  const setup = stillLife()
  const before = JSON.stringify(setup.scene.updateMatrixWorld() ?? setup.scene)
  const rig = new Rig(SIZE, { operator: drago(setup) }, setup)
  const first = rig.frame()
  expect(largestGap(rig.frame(), first)).toBe(0)
  expect(JSON.stringify(setup.scene)).toBe(before)
  expect(largestGap(rig.with({ operator: drago() }), first)).toBeGreaterThan(2)
})
