import { ACESFilmicToneMapping } from 'three'
import { expect, it } from 'vitest'
import { presets } from 'selective-tone-mapping'
import { throughOutputPass } from '../support/filmCurves.js'
import { arcade, scaled } from '../support/images.js'
import { meanLevel } from '../support/metrics.js'
import { contrastKept } from '../support/pictureMeasures.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, SIZE, stillLife } from '../support/scenes.js'

shareRenderers()

it.each([1 / 64, 1 / 8, 1, 2])("keeps ACES's brightness with %f times the light", (factor) => {
  const image = scaled(arcade(), factor)
  const gap =
    meanLevel(new Rig(image, presets.dropIn).frame()) -
    meanLevel(throughOutputPass(image, ACESFilmicToneMapping))
  expect(gap).toSatisfy((levels) => levels >= -20 && levels <= 35)
})

it('keeps more of the detail in a window than ACES does', () => {
  const image = arcade()
  const [ours, aces] = [
    new Rig(image, presets.dropIn).frame(),
    throughOutputPass(image, ACESFilmicToneMapping),
  ]
  expect(contrastKept(image, ours).bright).toBeGreaterThan(3 * contrastKept(image, aces).bright)
})

function fadeTo(level: number) {
  const setup = stillLife()
  const veil = Object.assign(glowing(level), { transparent: true })
  setup.scene.add(card(veil, 9, 9, 0, 0, 3))
  const rig = new Rig(SIZE, presets.dropIn, setup)
  return Array.from({ length: 60 }, (_, i) => {
    veil.opacity = Math.min(i / 30, 1)
    return meanLevel(rig.frame(0.1))
  })
}

it('darkens steadily under a black fade, and ends black', () => {
  const levels = fadeTo(0)
  expect(levels).toEqual(levels.toSorted((a, b) => b - a))
  expect(levels.at(-1)).toBeLessThanOrEqual(2)
})

it('ends light under a white fade', () => expect(fadeTo(1).at(-1)).toBeGreaterThanOrEqual(190))
