import { expect, it, vi } from 'vitest'
import { paint, room, scaled } from '../support/images.js'
import { largestGap, meanLevel } from '../support/metrics.js'
import { UNMAPPED, UNIT_FREE } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { callsDuring } from '../support/spies.js'

shareRenderers()

/** Draws one frame, and then as many as the effect asks for. */
async function drawOnDemand(rig: Rig) {
  let wanted = true
  let frames = 0
  let picture
  rig.effect.onNeedsFrame = () => (wanted = true)
  while (wanted && frames < 200) {
    wanted = false
    picture = rig.frame(0.1)
    frames++
    await vi.waitUntil(() => wanted, { timeout: 1000, interval: 2 }).catch(() => undefined)
  }
  return { picture, frames }
}

it('asks for frames until the eye has adapted, and then stops', async () => {
  const rig = new Rig(room(64, 48), UNIT_FREE)
  const settled = await drawOnDemand(rig)
  expect(settled.frames).toBe(1)
  const dimmed = await drawOnDemand(rig.show(scaled(room(64, 48), 1 / 16)))
  expect(dimmed.frames).toSatisfy((frames) => frames > 5 && frames < 40)
  expect(largestGap(dimmed.picture, settled.picture)).toBeLessThanOrEqual(1)
})

it("asks for frames until a glare's trail has gone", async () => {
  const light = (power: number) => paint(64, 48, (x, y) => (x >> 1 === 16 && y >> 1 === 12 ? power : 0))
  const rig = new Rig(light(3000), { ...UNMAPPED, glare: { trail: 0.1 } })
  expect((await drawOnDemand(rig)).frames).toBe(1)
  const { picture, frames } = await drawOnDemand(rig.show(light(0)))
  expect(frames).toSatisfy((count) => count > 5 && count < 40)
  expect(meanLevel(picture)).toBeLessThan(0.1)
})

it('reads nothing back while it is null, and takes only a function', () => {
  const rig = new Rig(room(64, 48))
  expect(callsDuring(rig.renderer, () => rig.composer.render(0.1), ['readPixels', 'fenceSync'])).toEqual([])
  expect(() => (rig.effect.onNeedsFrame = true)).toThrow('onNeedsFrame must be a function, or null')
})
