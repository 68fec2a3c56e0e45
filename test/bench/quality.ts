import { ACESFilmicToneMapping, AgXToneMapping } from 'three'
import * as library from '../../src/index.js'
import { ashikhminReference } from '../reference/ashikhmin.js'
import { logAverage, luminance } from '../reference/planes.js'
import { throughOutputPass } from '../support/filmCurves.js'
import { scaled } from '../support/images.js'
import { blownShare, meanLevel, shareOff, ssim } from '../support/metrics.js'
import { Rig } from '../support/Rig.js'
import { tmqi } from '../support/tmqi.js'
import { printWithMeans, report, saveContactSheet } from './report.js'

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
      const [local, global, selected] = ['local', 'global', 'selective'].map((mode) =>
        rig.with({ operator: library[name](), mode }),
      )
      const { maskCoverage } = await rig.effect.readStatistics()
      rows.push([image.name, ssim(selected, local), ssim(global, local), 100 * maskCoverage])
    }
    await printWithMeans(
      `${name}(): SSIM against local mode`,
      ['selective', 'global', '% marked'],
      rows,
      [4, 4, 1],
    )
  }
}

async function look(images) {
  const rig = new Rig(images[0])
  const sheet = images.map((image) => {
    const exposure = 0.18 / logAverage(luminance(image))
    rig.show(image)
    const pictures = {
      AgX: throughOutputPass(image, AgXToneMapping, exposure),
      ACES: throughOutputPass(image, ACESFilmicToneMapping, exposure),
      ...Object.fromEntries(OPERATORS.map((name) => [name, rig.with({ operator: library[name]() })])),
    }
    return { ...image, pictures }
  })
  const heads = Object.keys(sheet[0].pictures)
  const rows = (score) =>
    sheet.map((image) => [image.name, ...heads.map((head) => score(image, image.pictures[head]))])
  await printWithMeans('TMQI with no options (ashikhmin is the default)', heads, rows(tmqi), 3)
  await printWithMeans(
    '% of pixels with luma ≥ 245',
    heads,
    rows((_, picture) => 100 * blownShare(picture)),
    2,
  )
  await saveContactSheet(sheet)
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

export default report({ paper, selective, look, exposure })
