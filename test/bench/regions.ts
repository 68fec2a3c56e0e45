// What exposing regions can spoil, the two sliders, and the eye: see docs/quality-and-speed.md.
import { presets } from 'selective-tone-mapping'
import { growthAtEdge, nightColors, pulse } from '../support/eyeMeasures.js'
import { WIDTHS } from '../support/glows.js'
import { LOOKS, mapper } from '../support/mappers.js'
import { lumaOf, mean } from '../support/metrics.js'
import { brightLevel } from '../support/pictureMeasures.js'
import * as measure from '../support/regionMeasures.js'
import { printTable } from './report.js'

const worst = (values, score) => Math.max(...values.map(score))
const meanOf = (values: number[]) => mean(values.filter(Number.isFinite))
const rims = (map, stops: number[], light = 1) =>
  [128, 340].map((width) => worst(stops, (one) => measure.rim(map, one, { width, light })))
const suns = (map, light = 1) =>
  worst([2.5, 8], (sky) => worst(WIDTHS, (width) => measure.sun(map, { sky, width, light })))
const row = (name: string, values: number[], digits = 1) => [
  name,
  ...values.map((value) => value.toFixed(digits)),
]

export function regions() {
  const rows = Object.entries(LOOKS).map(([name, create]) => {
    const [map, alone] = [create(), create({ highlights: 0 })]
    const bars = (reach: number) =>
      worst([0.2, 0.3, 0.4], (grey) => worst([6, 18], (light) => measure.bar(map, grey, { light, reach })))
    return row(name, [
      ...rims(map, measure.RIM_STOPS),
      suns(map),
      measure.grain(map),
      ...[0.36, 0.7].map((wall) => measure.stain(map, wall)),
      ...[0.18, 0.36].map((grey) => measure.ground(alone, grey) - measure.ground(map, grey)),
      measure.teeth(map),
      ...[96, 140].map(bars),
    ])
  })
  const heads =
    'narrow rim,wide rim,sun,grain,stain 0.36,stain 0.7,ground 0.18,ground 0.36,teeth,bar,bar past the window'
  return printTable('Regions, in levels', [['', ...heads.split(',')], ...rows])
}

export function sliders(images) {
  const judged = images.filter(({ folder }) => folder !== 'apps')
  const plain = judged.map(LOOKS.keepLook({ highlights: 0 })).map(lumaOf)
  const rows = [{}, { highlights: 2 }, { shadows: 2 }].map((options) => {
    const map = LOOKS.keepLook(options)
    const scores = judged.map((image, i) => {
      const picture = map(image)
      const [scene, shown] = [image, picture].map((one) => lumaOf(one).data)
      const isDark = (_, at: number) => Math.abs(Math.log2(scene[at] / 0.18) + 4.75) < 1.25
      const rise = mean(shown.map((level, at) => level - plain[i].data[at]).filter(isDark))
      return [brightLevel(image, picture), ...Object.values(measure.depth(image, picture)), rise]
    })
    const light = 'shadows' in options ? 1 / 256 : 1
    const means = scores[0].map((_, column) => meanOf(scores.map((one) => one[column])))
    return row(JSON.stringify(options), [...means, ...rims(map, [1], light), suns(map, light)], 2)
  })
  const heads = 'bright level,fine depth,coarse depth,dark depth,rise of the dark,narrow rim,wide rim,sun'
  return printTable('The sliders, with keepLook', [['', ...heads.split(',')], ...rows])
}

export function eye() {
  const night = nightColors(mapper({ ...presets.humanEye, luminanceScale: 0.003 / 0.18 }))
  const map = mapper({ glare: true, metering: { method: 'manual' } })
  const growth = worst([300, 3000], (power) => worst([0, 322], (edge) => growthAtEdge(map, { power, edge })))
  const values = [night.hue + 360, night.chroma, night.redOverTeal, growth]
  return printTable('The eye', [
    ['', 'hue of grey', 'chroma', 'red ÷ teal', 'growth at the edge', 'pulse', 'at any strength'],
    row('', [...values, pulse(map), worst([30, 200, 300, 450, 1000], (power) => pulse(map, { power }))], 3),
  ])
}
