import { ACESFilmicToneMapping, AgXToneMapping } from 'three'
import * as library from 'selective-tone-mapping'
import { ashikhminReference } from '../reference/ashikhmin.js'
import { throughOutputPass } from '../support/filmCurves.js'
import { flat, scaled } from '../support/images.js'
import { blownShare, mean, meanLevel, shareOff, ssim } from '../support/metrics.js'
import {
  averageOf,
  brightLevel,
  contrastKept,
  halo,
  HALO_STOPS,
  ramp,
  RAMP_COLORS,
  swim,
} from '../support/pictureMeasures.js'
import { closeRenderers, Rig } from '../support/Rig.js'
import { tmqi } from '../support/tmqi.js'
import { printTable, printWithMeans, report, saveContactSheet } from './report.js'

const OPERATORS = ['ashikhmin', 'reinhard', 'drago', 'localExposure']

function paper(images) {
  const rig = new Rig(images[0])
  const rows = images.map((image) => {
    const [ours, reference] = [
      rig.show(image).with({ ...library.presets.paper, mode: 'local' }),
      ashikhminReference(image),
    ]
    return [image.name, ssim(ours, reference), 100 * shareOff(ours, reference)]
  })
  return printWithMeans(
    'presets.paper in local mode against the CPU reference',
    ['SSIM', '% over 3 levels off'],
    rows,
    [4, 3],
  )
}

async function selective(images) {
  const rig = new Rig(images[0])
  for (const name of OPERATORS) {
    const rows = []
    for (const image of images) {
      rig.show(image)
      const [local, global, unmarked, selected] = [
        { mode: 'local' },
        { mode: 'global' },
        { mask: { threshold: 1e9 } },
        {},
      ].map((options) => rig.with({ operator: library[name](), ...options }))
      const { maskCoverage } = await rig.effect.readStatistics()
      rows.push([
        image.name,
        ...[selected, unmarked, global].map((one) => ssim(one, local)),
        100 * maskCoverage,
      ])
    }
    const [marked, unmarked] = [1, 2].map((column) => mean(rows.map((row) => row[column])))
    await printWithMeans(
      `${name}(): SSIM against local mode. The mask closes ${((100 * (marked - unmarked)) / (1 - unmarked)).toFixed(0)}% of the gap`,
      ['selective', 'nothing marked', 'global', '% marked'],
      rows,
      [4, 4, 4, 1],
    )
  }
}

/** The peers and each operator, as functions from an image to a picture. The peers put `average` at middle grey. */
function methods(options = {}, average?: number) {
  const rig = new Rig(flat(1))
  const peer = (curve: number) => (image) =>
    throughOutputPass(image, curve, 0.18 / (average ?? averageOf(image)))
  const ours = (name: string) => (image) => rig.show(image).with({ operator: library[name](), ...options })
  return {
    AgX: peer(AgXToneMapping),
    ACES: peer(ACESFilmicToneMapping),
    ...Object.fromEntries(OPERATORS.map((name) => [name, ours(name)])),
  }
}

async function look(images) {
  const maps = Object.entries(methods())
  const sheet = images.map((image) => ({
    ...image,
    pictures: Object.fromEntries(maps.map(([name, map]) => [name, map(image)])),
  }))
  const heads = maps.map(([name]) => name)
  const rows = (score) =>
    sheet.map((image) => [image.name, ...heads.map((head) => score(image, image.pictures[head]))])
  const kept = rows((image, picture) => contrastKept(image, picture))
  const part = (group: string) => kept.map(([name, ...values]) => [name, ...values.map((one) => one[group])])
  await printWithMeans('Bright contrast kept (ashikhmin is the default)', heads, part('bright'), 2)
  await printWithMeans('Middle contrast kept', heads, part('middle'), 2)
  await printWithMeans('Bright level', heads, rows(brightLevel), 0)
  await printWithMeans('TMQI', heads, rows(tmqi), 3)
  await printWithMeans(
    '% of pixels with luma ≥ 245',
    heads,
    rows((_, picture) => 100 * blownShare(picture)),
    2,
  )
  await saveContactSheet(sheet)
}

function halos() {
  const rows = Object.entries(methods()).map(([name, map]) => [
    name,
    ...HALO_STOPS.map((stops) => halo(map, stops).toFixed(0)),
  ])
  return printTable('Halo in levels, by the stops of the disc', [['', ...HALO_STOPS], ...rows])
}

function swimming(images) {
  const heads = ['AgX', 'ACES', 'ashikhmin']
  const rows = images.map((image) => {
    const luminance = averageOf(image)
    const maps = methods({ metering: { method: 'manual', luminance } }, luminance)
    const row = [image.name, ...heads.map((name) => swim(maps[name], image))]
    closeRenderers()
    return row
  })
  return printWithMeans('Swim in levels', heads, rows, 1)
}

function ramps() {
  const rows = Object.entries(methods({ mode: 'global' })).map(([name, map]) => {
    const results = Object.values(RAMP_COLORS).map((color) => ramp(map, color))
    const turns = results.map(({ least, most }) => `${least.toFixed(0)}° to ${most.toFixed(0)}°`)
    return [name, ...turns, Math.min(...results.map(({ rise }) => rise)).toFixed(3)]
  })
  return printTable('Ramps: turn of hue, and least rise', [
    ['', ...Object.keys(RAMP_COLORS), 'rise'],
    ...rows,
  ])
}

function dropIn(images) {
  const rig = new Rig(images[0])
  const rows = images.map((image) => {
    const [aces, ours] = [
      throughOutputPass(image, ACESFilmicToneMapping),
      rig.show(image).with(library.presets.dropIn),
    ]
    return [image.name, meanLevel(aces), meanLevel(ours), meanLevel(ours) - meanLevel(aces)]
  })
  return printWithMeans('Mean level at exposure 1', ['ACES', 'presets.dropIn', 'difference'], rows, 0)
}

function exposure(images) {
  const rig = new Rig(images[0])
  const rows = images.map((image) => {
    const level = meanLevel(rig.show(image).with({}))
    const dazzled = meanLevel(rig.show(scaled(image, 16)).frame())
    const settled = meanLevel(rig.run(5, 2))
    const adapted = [1 / 256, 256].map((factor) => meanLevel(rig.show(scaled(image, factor)).run(20, 0.5)))
    return [image.name, level, ...[...adapted, dazzled, settled].map((value) => value - level)]
  })
  return printWithMeans(
    'Mean level, and its change',
    ['level', '× 1/256', '× 256', '× 16, at once', '× 16, after 5 s'],
    rows,
    1,
  )
}

export default report({ paper, selective, look, halos, swimming, ramps, dropIn, exposure })
