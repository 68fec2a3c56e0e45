import { PerspectiveCamera } from 'three'
import { expect, it } from 'vitest'
import { Hall } from '../../demo/pages/hall/Hall.js'
import { HALL_SCALE } from '../../demo/pages/hall/plan.js'
import { followTour } from '../../demo/pages/hall/tour.js'
import { toOptions } from '../../demo/state/recipe.js'
import { defaultSettings, pageDefaults } from '../../demo/state/settings.js'
import { meanLevel } from '../support/metrics.js'
import { Rig } from '../support/Rig.js'

it('on stepping into the sun the tour rises by 80 levels, to 35 over the adapted picture', () => {
  const hall = new Hall()
  const { scene, camera } = hall
  const settings = { ...defaultSettings(), ...pageDefaults('hall') }
  const options = toOptions(settings, { scene, camera, objects: [], scale: HALL_SCALE })
  const rig = new Rig({ width: 96, height: 54 }, options, hall)
  rig.renderer.shadowMap.enabled = true
  const levels = [16, 16.2, 16.4, 16.6].map((seconds) => {
    hall.setHour(followTour(camera, seconds))
    return meanLevel(rig.frame(0.2))
  })
  expect(levels.at(-1) - levels[0]).toBeGreaterThanOrEqual(80)
  expect(levels.at(-1) - meanLevel(rig.with(options))).toBeGreaterThanOrEqual(35)
})

it('looks straight at the door for its first seven seconds', () => {
  const camera = new PerspectiveCamera()
  for (let seconds = 0; seconds <= 7; seconds += 0.5) {
    followTour(camera, seconds)
    expect(Math.abs(camera.rotation.y) + Math.abs(camera.position.x)).toBeLessThan(1e-6)
  }
})
