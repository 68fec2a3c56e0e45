import { ACESFilmicToneMapping, AgXToneMapping, NeutralToneMapping } from 'three'
import * as library from 'selective-tone-mapping'
import { ashikhminReference } from '../reference/ashikhmin.js'
import { filmCurve } from '../support/filmCurves.js'
import { bloomedDiscs, glows, penumbra } from '../support/glows.js'
import { flat, scaled } from '../support/images.js'
import { OWN } from '../support/mappers.js'
import { blownShare, mean, shareOff, ssim } from '../support/metrics.js'
import {
  averageOf,
  brightLevel,
  contrastKept,
  halo,
  HALO_STOPS,
  lookKept,
  punch,
  ramp,
  RAMP_COLORS,
  smallWindow,
  swim,
} from '../support/pictureMeasures.js'
import { breathing, depth } from '../support/regionMeasures.js'
import { Rig } from '../support/Rig.js'
import { tmqi } from '../support/tmqi.js'
import { eye, regions, sliders } from './regions.js'
import { exposure, motion } from './exposure.js'
import { edges, glare, lightSurfaces } from './lights.js'
import { printTable, printWithMeans, report, saveContactSheet } from './report.js'

const OPERATORS = ['ashikhmin', 'reinhard', 'drago', 'localExposure']

/** Frames in a folder named `apps` stay as their authors lit them. All others get their average at middle grey. */
const exposed = (images) =>
  images.map((image) =>
    image.folder === 'apps' ? image : { ...image, ...scaled(image, 0.18 / averageOf(image)) },
  )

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
    for (const image of exposed(images)) {
      rig.show(image)
      const [local, global, unmarked, selected] = [
        { mode: 'local' },
        { mode: 'global' },
        { mask: { threshold: 1e9 } },
        {},
      ].map((options) => rig.with({ ...OWN, operator: library[name](), ...options }))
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

/** The peers, `keepLook` before ACES, and each operator, as functions from an image to a picture. */
function methods(options = {}) {
  const rig = new Rig(flat(1))
  const ours = (name: string) => (image) =>
    rig.show(image).with({ ...OWN, operator: library[name](), ...options })
  return {
    AgX: filmCurve(AgXToneMapping),
    ACES: filmCurve(ACESFilmicToneMapping),
    keepLook: filmCurve(ACESFilmicToneMapping, 1, library.presets.keepLook),
    ...Object.fromEntries(OPERATORS.map((name) => [name, ours(name)])),
  }
}

async function look(images) {
  const maps = Object.entries(methods())
  const sheet = exposed(images).map((image) => ({
    ...image,
    average: averageOf(image),
    pictures: Object.fromEntries(maps.map(([name, map]) => [name, map(image)])),
  }))
  const heads = maps.map(([name]) => name)
  for (const folder of new Set(images.map((image) => image.folder))) {
    const rows = (score) =>
      sheet
        .filter((image) => image.folder === folder)
        .map((image) => [
          image.name,
          ...heads.map((head) => score(image, image.pictures[head], image.average)),
        ])
    const print = (title: string, all, digits: number, key?: string) =>
      printWithMeans(
        `${folder}: ${title}`,
        heads,
        key ? all.map((row) => row.map((one) => one[key] ?? one)) : all,
        digits,
      )
    const [kept, punches] = [
      rows(contrastKept),
      rows((image, picture) => punch(picture, image.pictures.ACES)),
    ]
    await print('bright contrast kept (ashikhmin is the default)', kept, 2, 'bright')
    const depths = rows((image, picture) => depth(image, picture))
    for (const band of ['fine', 'coarse']) await print(`${band} depth`, depths, 2, band)
    await print('middle contrast kept', kept, 2, 'middle')
    await print('bright level', rows(brightLevel), 0)
    await print(
      '% of pixels with luma ≥ 245',
      rows((_, picture) => 100 * blownShare(picture)),
      2,
    )
    if (folder === 'photos')
      await print(
        'TMQI',
        rows((image, picture) => tmqi(image, picture)),
        3,
      )
    await print("deviation of luma over ACES's", punches, 2, 'deviation')
    await print("the darkest tenth, less ACES's", punches, 1, 'darkest')
  }
  await saveContactSheet(sheet)
}

function keepLook(images) {
  const curves = Object.entries({
    ACES: ACESFilmicToneMapping,
    AgX: AgXToneMapping,
    Neutral: NeutralToneMapping,
  })
  const pairs = curves.map(([, curve]) =>
    [library.presets.keepLook, undefined].map((options) => filmCurve(curve, 1, options)),
  )
  const rows = exposed(images).map((image) => [
    image.name,
    ...pairs.flatMap((maps) => Object.values(lookKept(image, ...maps.map((map) => map(image))))),
  ])
  const heads = curves.flatMap(([name]) => [`${name}, unblown`, `${name}, shadows`])
  return printWithMeans('presets.keepLook: levels of change', heads, rows, 1)
}

function artefacts() {
  const rows = Object.entries(methods()).map(([name, map]) => {
    const windows = [4, 6, 9].map((stops) => smallWindow(map, stops))
    const bloomed = OPERATORS.includes(name) ? bloomedDiscs({ ...OWN, operator: library[name]() }) : NaN
    const levels = [
      ...Object.values(glows(map)),
      bloomed,
      penumbra(map),
      Math.max(...HALO_STOPS.map((stops) => halo(map, stops))),
      ...['room', 'wall'].map((key) => Math.max(...windows.map((one) => one[key]))),
    ]
    const kept = Math.min(...windows.map((one) => one.kept))
    return [name, ...levels.map((level) => (Number.isNaN(level) ? '' : level.toFixed(0))), kept.toFixed(2)]
  })
  const heads = [
    'glow: rise',
    'ripple',
    'as wide as the frame',
    'core',
    'bloom',
    'penumbra',
    'halo',
    'window: room',
    'wall',
    'contrast kept',
  ]
  return printTable('Lights, edges and a small window, at worst', [['', ...heads], ...rows])
}

function swimming(images) {
  const map = methods({ metering: { method: 'manual' } }).ashikhmin
  const metered = methods().ashikhmin
  const rows = exposed(images).map((image) => [image.name, swim(map, image), breathing(metered, image)])
  return printWithMeans('The default in motion, in levels', ['swim', 'breathing'], rows, 1)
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

export default report({
  paper,
  selective,
  look,
  keepLook,
  artefacts,
  regions,
  sliders: (images) => sliders(exposed(images)),
  edges,
  glare,
  lightSurfaces,
  eye,
  swimming,
  ramps,
  exposure,
  motion,
})
