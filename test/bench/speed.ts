import { UnsignedByteType } from 'three'
import { presets } from 'selective-tone-mapping'
import { CONTENDERS, OPERATOR_CONTENDERS, ours } from '../../demo/benchmark/contenders.js'
import { composerFor, median, race } from '../../demo/benchmark/race.js'
import { SCENES } from '../../demo/benchmark/scenes.js'
import { finish } from '../../demo/benchmark/timers.js'
import { mean } from '../support/metrics.js'
import { createRenderer } from '../support/Rig.js'
import { HALVES } from '../support/configurations.js'
import { census } from './census.js'
import { printTable, printWithMeans, report } from './report.js'
import { movingImage, movingNoise } from './subjects.js'
import { webgpu } from './webgpu.js'

const [WIDTH, HEIGHT] = [1280, 720]
const FRAMES = 6

/** [name, factory] of the demo's scenes and of each image. */
const subjectsOf = (images) => [
  ...Object.entries(SCENES),
  ...images.map((image) => [image.name, () => movingImage(image)]),
]

/** Times `contenders` on each subject, then prints the times and the ratios named as [a, b]. */
async function compare(title: string, subjects, contenders, ratios: string[][], frames = FRAMES) {
  const renderer = createRenderer(WIDTH, HEIGHT)
  const names = Object.keys(contenders)
  const rows = []
  for (const [name, create] of subjects) {
    const times = await race(renderer, create(renderer), contenders, frames)
    rows.push([
      name,
      ...names.map((key) => times[key].median),
      ...ratios.map(([a, b]) => times[a].median / times[b].median),
    ])
  }
  const heads = [...names, ...ratios.map((pair) => pair.join(' ÷ '))]
  await printWithMeans(
    `${title}: ms a frame at ${WIDTH}×${HEIGHT}`,
    heads,
    rows,
    heads.map((_, i) => (i < names.length ? 1 : 2)),
  )
}

const RATIOS = [
  ['default, with MSAA', 'AgX'],
  ['default, with MSAA', 'bloom + AgX'],
  ['default', 'AgX'],
  ['default, approximate', 'AgX'],
  ['default, approximate', 'default'],
  ['spareForeground: 1', 'AgX'],
  ['AgX + FXAA', 'AgX'],
  ['keepLook + AgX', 'AgX'],
  ['default', 'bloom + AgX'],
  ['default, local', 'default'],
  ['humanEye', 'bloom + AgX'],
  ['shadows: 2', 'bloom + AgX'],
  ['two views', 'default'],
  ['paper, local', 'default'],
]
const VARIANTS = {
  'shadows: 2': () => ours({ shadows: 2 }),
  'spareForeground: 1': () => ours({ spareForeground: 1 }),
  'two views': () => ours({ views: HALVES }),
  'paper, local': () => ours({ ...presets.paper, mode: 'local' }),
}
const headline = (images) =>
  compare('The default effect', subjectsOf(images), { ...CONTENDERS, ...VARIANTS }, RATIOS)

function operators(images) {
  const ratios = [
    ['reinhard, local', 'reinhard'],
    ['drago, local', 'drago'],
    ['localExposure', 'bloom + AgX'],
  ]
  return compare(
    'The other operators',
    subjectsOf(images),
    { 'bloom + AgX': CONTENDERS['bloom + AgX'], ...OPERATOR_CONTENDERS },
    ratios,
    3,
  )
}

function noise() {
  const contenders = {
    default: CONTENDERS.default,
    'all marked': () => ours({ mask: { threshold: 0 } }),
    local: CONTENDERS['default, local'],
  }
  return compare('Pure noise', [['noise', movingNoise]], contenders, [
    ['default', 'local'],
    ['all marked', 'local'],
  ])
}

async function scaling(images) {
  const [name, create] = subjectsOf(images).at(-1)
  const sizes = [
    [WIDTH, HEIGHT],
    [4048, 2277],
  ]
  const renderers = sizes.map((size) => createRenderer(...size))
  const times = [[], []]
  for (let round = 0; round < 3; round++) {
    for (const [i, renderer] of renderers.entries()) {
      times[i].push(
        (await race(renderer, create(renderer), { default: CONTENDERS.default }, 5)).default.median,
      )
    }
  }
  const rows = sizes.map(([w, h], i) => [
    `${w}×${h}`,
    median(times[i]),
    (census(create, CONTENDERS.default, w, h).bytes * w * h) / 1e6,
  ])
  rows.push(['ratio', rows[1][1] / rows[0][1], rows[1][2] / rows[0][2]])
  await printTable(`Ten times the pixels, on ${name}`, [
    ['', 'ms', 'MB'],
    ...rows.map(([size, ...values]) => [size, ...values.map((v) => v.toFixed(2))]),
  ])
}

const PRIVATE_MASK = { 'default, private mask': () => ours({ mask: { target: 'private' } }) }

function counts(images) {
  const subjects = subjectsOf(images)
  const rows = Object.entries({ ...CONTENDERS, ...PRIVATE_MASK, ...OPERATOR_CONTENDERS })
    .filter(([name]) => !name.includes('FXAA'))
    .map(([name, createEffects]) => {
      // Only a mask makes the counts depend on the picture.
      const masked = !/^AgX|bloom|, (local|global|private|approximate)/.test(name)
      const results = subjects
        .slice(0, masked ? undefined : 1)
        .map(([, create]) => census(create, createEffects, WIDTH, HEIGHT))
      return [
        name,
        results[0].draws.toFixed(1),
        mean(results.map(({ taps }) => taps)).toFixed(1),
        results[0].bytes.toFixed(1),
        results[0].traffic.toFixed(1),
      ]
    })
  return printTable('What carries over to a GPU (mean over the subjects)', [
    ['', 'draw calls', 'taps a pixel', 'bytes a pixel', 'bytes moved by tiles'],
    ...rows,
  ])
}

/** Waits for each pass in turn, which adds a little to each. */
async function passes(images) {
  for (const contender of ['default', 'humanEye']) {
    const renderer = createRenderer(WIDTH, HEIGHT)
    const gl = renderer.getContext()
    const render = renderer.render.bind(renderer)
    const times = new Map()
    renderer.render = (object, camera) => {
      const start = performance.now()
      render(object, camera)
      if (renderer.getRenderTarget()?.texture.type === UnsignedByteType)
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
      else finish(renderer)
      const name = (object.material ?? object.children[0].material)?.name
      if (/^(Selective|EffectMaterial)/.test(name))
        times.set(name, (times.get(name) ?? 0) + performance.now() - start)
    }
    const totals = new Map()
    const subjects = subjectsOf(images)
    for (const [, create] of subjects) {
      const subject = create(renderer)
      const composer = composerFor(renderer, subject, CONTENDERS[contender]())
      for (let frame = -2; frame < FRAMES; frame++) {
        if (frame === 0) times.clear()
        subject.pose(frame + 2)
        composer.render(1 / 60)
      }
      for (const [name, time] of times)
        totals.set(name, (totals.get(name) ?? 0) + time / FRAMES / subjects.length)
      composer.dispose()
    }
    const label = (name: string) =>
      name.replace('SelectiveToneMapping.', '').replace('EffectMaterial', 'Composite')
    await printTable(`Passes of ${contender}`, [
      ['', 'ms'],
      ...[...totals].map(([name, time]) => [label(name), time.toFixed(2)]),
    ])
  }
}

export default report({ headline, operators, noise, scaling, counts, passes, webgpu })
