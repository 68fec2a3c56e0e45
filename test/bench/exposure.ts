// How still the meter holds: see docs/quality-and-speed.md.
import { presets, sceneStatistics } from 'selective-tone-mapping'
import { ACESFilmicToneMapping } from 'three'
import { Hall } from '../../demo/pages/hall/Hall.js'
import { followTour, TOUR_SECONDS } from '../../demo/pages/hall/tour.js'
import { filmCurve } from '../support/filmCurves.js'
import { scaled } from '../support/images.js'
import { meanLevel } from '../support/metrics.js'
import { aimsAlong, drift, field, MOVING_SCENES, travel, travelOf } from '../support/movingScenes.js'
import { patched } from '../support/pictureMeasures.js'
import { closeRenderers, Rig } from '../support/Rig.js'
import { printTable, printWithMeans } from './report.js'

const PLACES = [
  [0.5, 0.5],
  [0.2, 0.1],
  [0.8, 0.9],
]

/** Photographs are left out, since their units are not a game's. */
export async function exposure(images) {
  const rig = new Rig(images[0])
  const aces = filmCurve(ACESFilmicToneMapping)
  const levelOf = (image, options = {}) => meanLevel(rig.show(image).with(options))
  const aimOf = async (image) => {
    levelOf(image)
    return (await rig.effect.readStatistics()).exposure
  }
  const rows = []
  for (const image of images.filter(({ folder }) => folder !== 'photos')) {
    const aim = await aimOf(image)
    const worstOf = async (share: number, levels: number[]) => {
      let worst = 0
      for (const at of PLACES)
        for (const level of levels)
          worst = Math.max(worst, Math.abs((await aimOf(patched(image, share, level, at))) - aim))
      return worst
    }
    rows.push([
      image.name,
      aim,
      await worstOf(0.02, [0.002, 0.05, 1, 50]),
      await worstOf(0.2, [0.002]),
      ...[1 / 256, 1, 256].map((factor) => levelOf(scaled(image, factor))),
      levelOf(image, presets.dropIn) - meanLevel(aces(image)),
    ])
  }
  const heads = ['aim', 'small patch', 'large patch', 'level × 1/256', '× 1', '× 256', 'dropIn − ACES']
  await printWithMeans('The aim in stops, and the mean level', heads, rows, [2, 2, 2, 0, 0, 0, 0])
}

export async function motion() {
  const meters = {
    auto: () => ({}),
    absolute: () => ({ metering: { key: 'absolute' } }),
    dropIn: () => presets.dropIn,
    sceneStatistics: (world) => ({ metering: { source: sceneStatistics(world) } }),
  }
  const drifts = Object.entries(MOVING_SCENES).map(([name, [, create]]) => {
    closeRenderers()
    return [name, ...Object.values(meters).map((optionsFor) => drift(create, optionsFor))]
  })
  await printTable('Drift in levels', [['', ...Object.keys(meters)], ...drifts])

  const hallAt = (seconds: number) => {
    const hall = new Hall()
    hall.setHour(followTour(hall.camera, seconds))
    return { scene: hall.scene, camera: hall.camera, hall, shadows: true }
  }
  const touring = hallAt(0)
  const tour = (frame: number) => touring.hall.setHour(followTour(touring.camera, frame / 5))
  const rows = Object.entries({
    'a turn in a field by day': await travel(field()),
    'a turn in it at dusk': await travel(field(0.2)),
    'a turn in the Hall': await travel(hallAt(0)),
    'a turn in its garden': await travel(hallAt(22)),
    'its tour, from day to night, in fifths of a second': travelOf(
      await aimsAlong(touring, 5 * TOUR_SECONDS, tour),
    ),
  }).map(([name, { sum, worst }]) => [name, sum.toFixed(1), worst.toFixed(2)])
  await printTable('Travel in stops', [['', 'travel', 'worst step'], ...rows])
}
