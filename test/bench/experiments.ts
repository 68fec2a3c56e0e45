// The papers' experiments, rerun with presets.paper. Published figures stand beside ours.
import { ours } from '../../demo/benchmark/contenders.js'
import { race } from '../../demo/benchmark/race.js'
import { loadEnvironment } from '../../demo/images/environments.js'
import { panorama } from '../../demo/pages/teapot/surroundings.js'
import { Teapot } from '../../demo/pages/teapot/Teapot.js'
import { customMask, presets, saliencyMask } from 'selective-tone-mapping'
import { ssim } from '../support/metrics.js'
import { createRenderer, Rig } from '../support/Rig.js'
import { filters } from './filters.js'
import { printTable, report, toCanvas } from './report.js'
import { movingImage } from './subjects.js'

const { paper } = presets
const LOCAL = { ...paper, mode: 'local' }
const FRAMES = 7

// The published threshold is in cd/m², and suits values near 1. The Hall's physical ones would all be marked.
const workshop = await loadEnvironment('workshop')
const thesisTeapot = () => new Teapot().surroundWith(panorama(workshop))

/** Artusi et al. 2013: SSIM of selective against local. */
const PUBLISHED_SSIM = {
  belgium: 0.9853,
  desk: 0.9925,
  fogmap: 0.9925,
  memorial: 0.9876,
  nave: 0.9761,
  rosette: 0.9982,
}

const percent = async (rig: Rig) => (100 * (await rig.effect.readStatistics()).maskCoverage).toFixed(0)

/** How many times faster than local mode each of `variants` is. */
async function speedUps(subjectOf, [width, height]: number[], variants: object[]) {
  const renderer = createRenderer(width, height)
  const contenders = Object.fromEntries([LOCAL, ...variants].map((options, i) => [i, () => ours(options)]))
  const [local, ...times] = Object.values(await race(renderer, subjectOf(renderer), contenders, FRAMES)).map(
    ({ median }) => median,
  )
  return times.map((time) => (local / time).toFixed(2))
}

async function selection(images) {
  const rig = new Rig(images[0])
  const top = { thresholdType: 'percentile' }
  const rows = images.map((image) => {
    const local = rig.show(image).with(LOCAL)
    const variants = [
      { mode: 'global' },
      {},
      { mask: top },
      { mask: { ...top, source: saliencyMask() } },
      { mask: { ...top, unmarked: 'approximate' } },
    ]
    return [
      image.name,
      ...variants.map((options) => ssim(rig.with({ ...paper, ...options }), local).toFixed(4)),
      PUBLISHED_SSIM[image.name] ?? '',
    ]
  })
  const heads = [
    '',
    'global',
    'edges > 0.1',
    'edges, top 15%',
    'saliency, top 15%',
    'edges, top 15%, blur elsewhere',
    'published SSIM',
  ]
  await printTable('Selection: SSIM against local mode', [heads, ...rows])
}

/** Writes what the Visible Differences Predictor compares: local mode, and each selection. */
async function pairs(images) {
  const rig = new Rig(images[0])
  const variants = {
    local: LOCAL,
    global: { mode: 'global' },
    edges: {},
    'edges-top-15': { mask: { thresholdType: 'percentile' } },
  }
  for (const image of images) {
    for (const [name, options] of Object.entries(variants)) {
      const picture = rig.show(image).with({ ...paper, ...options })
      await window.save(`pairs/${image.name}-${name}.png`, toCanvas(picture).toDataURL())
    }
  }
  await window.print('Wrote reports/pairs. Compare each picture with the one named local.')
}

async function threshold() {
  const published = { 0.1: 37, 0.2: 38, 0.5: 40, 1: 40, 5: 40, 10: 40, 20: 40 }
  const values = Object.keys(published)
    .map(Number)
    .sort((a, b) => a - b)
  const variants = values.map((threshold) => ({ ...paper, mask: { threshold } }))
  const faster = await speedUps(thesisTeapot, [1024, 768], variants)
  const rig = new Rig({ width: 1024, height: 768 }, {}, thesisTeapot())
  const local = rig.with(LOCAL)
  const rows = []
  for (const [i, value] of values.entries()) {
    rows.push([
      value,
      ssim(rig.with(variants[i]), local).toFixed(4),
      await percent(rig),
      faster[i],
      (faster[i] / faster[0]).toFixed(2),
      (published[value] / 37).toFixed(2),
    ])
  }
  await printTable('Threshold sweep: the teapot at 1024×768', [
    ['threshold', 'SSIM', '% marked', 'local ÷ selective', 'speed ÷ that at 0.1', 'published'],
    ...rows,
  ])
}

async function resolution(images) {
  const image = images.find(({ name }) => name === 'memorial') ?? images[0]
  const published = [
    [1, 1, 11],
    [2, 0.9982, 12],
    [4, 0.998, 15],
    [8, 0.9974, 19],
    [16, 0.9969, 21],
  ]
  const variants = published.map(([cell]) => ({
    ...paper,
    mask: { thresholdType: 'percentile', resolution: 1 / cell },
  }))
  const faster = await speedUps(() => movingImage(image), [1024, 1024], variants)
  const rig = new Rig(image)
  const full = rig.with(variants[0])
  const rows = published.map(([cell, score, rate], i) => [
    `1/${cell}`,
    ssim(rig.with(variants[i]), full).toFixed(4),
    score,
    (faster[i] / faster[0]).toFixed(2),
    (rate / 11).toFixed(2),
  ])
  const heads = ['resolution', 'SSIM against a full mask', 'published', "speed ÷ a full mask's", 'published']
  await printTable(`Mask-resolution sweep: ${image.name}, top 15% (published on Memorial)`, [heads, ...rows])
}

/** Against the share of the frame that is marked, for marks in one piece. */
async function coverage() {
  const shares = [0.05, 0.2, 0.4, 0.6, 0.8, 1]
  const variants = shares.map((share) => ({
    ...paper,
    mask: {
      source: customMask({
        importance: `float importance(vec2 uv) { return float(uv.x < ${share.toFixed(2)}); }`,
      }),
    },
  }))
  await printTable('One marked area, on the teapot at 1024×768', [
    ['% marked', ...shares.map((share) => 100 * share)],
    ['local ÷ selective', ...(await speedUps(thesisTeapot, [1024, 768], variants))],
  ])
}

async function teapot() {
  const rows = []
  for (const [width, height, published] of [
    [320, 240, 1.7],
    [640, 480, 2.79],
    [800, 600, 2.89],
    [1024, 768, 3.08],
  ]) {
    const rig = new Rig({ width, height }, paper, thesisTeapot())
    const selective = rig.frame()
    rows.push([
      `${width}×${height}`,
      await percent(rig),
      ...(await speedUps(thesisTeapot, [width, height], [paper])),
      published,
      ssim(selective, rig.with(LOCAL)).toFixed(4),
    ])
  }
  await printTable('The teapot: times faster than local mode, and SSIM against it', [
    ['', '% marked', 'speed-up', 'published', 'SSIM'],
    ...rows,
  ])
}

async function photographs(images) {
  const top = { ...paper, mask: { thresholdType: 'percentile' } }
  const rows = []
  for (const image of images)
    rows.push([image.name, ...(await speedUps(() => movingImage(image), [1024, 768], [top]))])
  await printTable('Times faster than local mode at 1024×768, with the top 15% marked', [
    ['', 'speed-up'],
    ...rows,
  ])
}

export default report({ selection, pairs, threshold, resolution, coverage, teapot, photographs, filters })
