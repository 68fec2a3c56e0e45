// What must hold of the scene's second draw, on either renderer.
import { unlitObjects } from 'selective-tone-mapping'
import {
  AdditiveBlending,
  DataTexture,
  EqualStencilFunc,
  MeshBasicMaterial,
  PlaneGeometry,
  ReplaceStencilOp,
  Sprite,
  SpriteMaterial,
} from 'three'
import { expect } from 'vitest'
import { pixelOf } from './images.js'
import { largestGap, shareOff } from './metrics.js'
import { card, glowing } from './scenes.js'

/** `programs` counts the renderer's shaders. */
export async function expectStandInsToLast(rig, { scene }, programs: () => number) {
  const frames = async () => [await rig.frame(), await rig.frame(), await rig.frame()]
  const ball = scene.children[2]
  // So that no other stand-in shares its shader.
  Object.assign(ball.material, { alphaTest: 0.5, needsUpdate: true })
  await frames()
  const before = programs()
  ball.visible = false
  await frames()
  expect(programs()).toBe(before)
  ball.material.dispose()
  await frames()
  // The material's own, and its stand-in's.
  expect(programs()).toBeLessThanOrEqual(before - 2)
}

/** Labels behind a wireframe, a hashed mesh and a depth-only one, and through a stencil. Only what shows red is kept. */
export async function expectUnlitCoverage(createRig) {
  const paint = (color, more = {}) => new MeshBasicMaterial({ color, ...more })
  const label = (x: number, more = {}) => card(paint('#e50914', { toneMapped: false, ...more }), 1.3, 3, x)
  const before = (x: number, material) =>
    Object.assign(card(material, 1, 2, 0.8 * x, 0, 1), {
      geometry: new PlaneGeometry(1, 2, 2, 2),
      renderOrder: 1,
    })
  const stencil = { stencilWrite: true, stencilRef: 1 }
  const porthole = paint('black', {
    ...stencil,
    stencilZPass: ReplaceStencilOp,
    colorWrite: false,
    depthWrite: false,
  })
  const objects = [
    label(-2.2),
    before(-2.2, paint('black', { wireframe: true })),
    label(-0.75),
    before(-0.75, paint('black', { alphaHash: true, opacity: 0.5 })),
    label(0.75),
    before(0.75, paint('black', { colorWrite: false })),
    label(2.2, { ...stencil, stencilFunc: EqualStencilFunc }),
    Object.assign(card(porthole, 0.6, 1, 2.2), { renderOrder: -1 }),
    card(paint('#202020'), 1.5, 4, 2.2, 0, -0.01),
  ]
  const manual = { metering: { method: 'manual' }, exposure: 3, mode: 'global' }
  const rig = await createRig(objects, (world) => ({ ...manual, bypass: unlitObjects(world) }))
  const [kept, mapped] = [await rig.frame(), await rig.with(manual)]
  const isLabel = (i: number) => mapped.data[i - (i % 4)] > mapped.data[i - (i % 4) + 2] + 30
  const expected = {
    ...mapped,
    data: mapped.data.map((level, i) => (isLabel(i) ? [0xe5, 9, 0x14, 255][i % 4] : level)),
  }
  expect(shareOff(mapped, expected)).toBeGreaterThan(0.2)
  expect(largestGap(kept, expected)).toBeLessThanOrEqual(1)
}

/** An additive sprite whose corners are black and opaque, before a wall by day and by night. */
export async function expectAdditiveSprite(createRig) {
  const texels = Uint8Array.from({ length: 36 }, (_, i) => (i % 4 === 3 || i >> 2 === 4 ? 255 : 0))
  const map = Object.assign(new DataTexture(texels, 3, 3), { needsUpdate: true })
  const sprite = new Sprite(
    new SpriteMaterial({ map, color: '#804020', blending: AdditiveBlending, toneMapped: false }),
  )
  sprite.scale.setScalar(3)
  const wall = card(glowing(1), 30, 30, 0, 0, -2)
  const optionsFor = (world) => ({ metering: { key: 0.05 }, adaptation: false, bypass: unlitObjects(world) })
  const rig = await createRig([sprite, wall], optionsFor)
  for (const light of [200, 0.002]) {
    wall.material.color.setScalar(light)
    const picture = await rig.frame()
    const [outside, corner, centre] = [
      [4, 4],
      [30, 14],
      [48, 32],
    ].map(([x, y]) => pixelOf(picture, x, y)[0])
    expect(outside).toSatisfy((level) => level > 25 && level < 80)
    expect(Math.abs(corner - outside)).toBeLessThanOrEqual(1)
    expect(centre).toSatisfy((level) => level >= 0x80 && level < 0x98)
  }
  expect(sprite.material.blending).toBe(AdditiveBlending)
}
