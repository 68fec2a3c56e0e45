import fc from 'fast-check'
import * as three from 'three'
import { PerspectiveCamera, Scene } from 'three'
import * as post from 'postprocessing'
import { expect, it } from 'vitest'
import { labelOf } from '../../demo/state/label.js'
import { fromLink, toLink } from '../../demo/state/link.js'
import { HOSTS, toCode } from '../../demo/state/code.js'
import { textOf } from '../../demo/state/summary.js'
import { settingsFor } from '../../demo/state/tuned.js'
import { toOptions } from '../../demo/state/recipe.js'
import { CONTROLS, defaultSettings } from '../../demo/state/settings.js'
import * as library from '../../src/index.js'
import * as passEntry from '../../src/pass.js'
import * as webgpu from '../../src/webgpu.js'

const arbitraryOf = (control) => {
  if (Array.isArray(control)) return fc.constantFrom(...control)
  return fc
    .nat(Math.round((control.max - control.min) / control.step))
    .map((steps) => Number((control.min + steps * control.step).toFixed(3)) + 0)
}
const anySettings = fc.record(
  {
    ...Object.fromEntries(Object.entries(CONTROLS).map(([key, control]) => [key, arbitraryOf(control)])),
    tuned: fc.constantFrom('', '{"whiteBalance":{"tint":0.5}}', '{"ceiling":8}'),
  },
  { noNullPrototype: true },
)

it('a link holds any settings whole', () => {
  const property = fc.property(anySettings, (settings) => {
    expect(fromLink(toLink(settings), defaultSettings())).toEqual({ settings, problems: [] })
  })
  fc.assert(property, { seed: 1 })
})

// Visitors keep links, so this one must open as it is in every later release.
it('a format 1 link opens whole', () => {
  const link =
    '#v=1&page=teapot&compare=ACES&split=0.3&tour=false&hour=20.5&environment=night&operator=drago+%2B+G-buffer&mode=local&profile=paper&exposure=-1.5&contrast=1.2&detail=2&saturation=0.5&source=sobel+%2B+task&percentile=85&cell=16&removeIsolated=true&feather=8&refreshInterval=4&weights=spot&sceneStatistics=true&darkNights=true&adaptation=false&glare=true&acuity=false&blueShift=true&debug=stops'
  const { settings, problems } = fromLink(link, defaultSettings())
  expect(problems).toEqual([])
  for (const [key, text] of [...new URLSearchParams(link.slice(1))].slice(1))
    expect(String(settings[key]), key).toBe(text)
})

it.each([true, false])(
  'a format 1 link to the game page keeps its dropIn=%s, and gains no keepLook',
  (dropIn) => {
    const { settings, problems } = fromLink(`#v=1&page=game&compare=AgX&dropIn=${dropIn}`, defaultSettings())
    expect([labelOf(settings), settings.compare, problems]).toEqual([
      dropIn ? 'presets.dropIn' : 'the default',
      'AgX',
      [],
    ])
  },
)

it("a format 1 link to the Hall keeps the highlights that it had, and a bare address gets the page's own", () => {
  const opened = ['#v=1&page=hall', ''].map((link) => fromLink(link, defaultSettings()).settings)
  expect(opened.map(({ highlights, shadows }) => [highlights, shadows])).toEqual([
    [1, 0],
    [1.6, 0],
  ])
})

it('a label names keepLook or keepCurve only where that runs', () => {
  const property = fc.property(anySettings, (settings) => {
    const { output } = toOptions(settings, {
      scene: new Scene(),
      camera: new PerspectiveCamera(),
      objects: [],
    })
    expect(/keep(Look|Curve)/.test(labelOf(settings))).toBe(output === 'scene')
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

it('a bad value is reported and keeps the last good one, while the rest loads', () => {
  const current = { ...defaultSettings(), exposure: 2 }
  const { settings, problems } = fromLink(
    '#v=1&exposure=99&mode=local&__proto__=x&refreshInterval=1.5',
    current,
  )
  expect(settings).toMatchObject({ exposure: 2, mode: 'local', refreshInterval: 1 })
  expect(problems).toEqual([
    expect.stringContaining('exposure must be a number from -4 to 4'),
    expect.stringContaining('"__proto__" is not a setting'),
    expect.stringContaining('a whole number'),
  ])
  expect(fromLink('#v=2&mode=local', current)).toEqual({
    settings: current,
    problems: [expect.stringContaining('format 2')],
  })
})

it('the copied code makes the effect that the demo shows, and that the panel describes', () => {
  const variables = { scene: new Scene(), camera: new PerspectiveCamera(), objects: [] }
  const hosts = {
    pass: () => undefined,
    RenderPipeline: Object,
    renderer: { xr: {}, setEffects() {} },
    EffectPass: Object,
    composer: { addPass() {} },
  }
  const entries = { ...three, ...post, ...library, ...passEntry, ...webgpu, ...hosts }
  const optionsOf = (effect) => textOf(effect.getOptions())
  const property = fc.property(
    anySettings,
    fc.constantFrom(...HOSTS),
    fc.constantFrom(1, 0.2),
    (settings, host, scale) => {
      const shown = new library.SelectiveToneMappingEffect(toOptions(settings, { ...variables, scale }))
      const code = toCode(shown.getOptions(), host, { gameExposure: 1 })
      const imported = [...code.matchAll(/import \{ (.*) \}/g)].flatMap(([, names]) => names.split(', '))
      const scope = {
        ...variables,
        renderer: hosts.renderer,
        composer: hosts.composer,
        ...Object.fromEntries(imported.map((name) => [name, entries[name]])),
      }
      delete scope.objects
      const copied = new Function(...Object.keys(scope), `${code.replace(/^import.*/gm, '')}; return effect`)(
        ...Object.values(scope),
      )
      expect(optionsOf(copied)).toBe(optionsOf(shown))
      expect([shown.adaptation.enabled, shown.mask.resolution]).toEqual([
        settings.adaptation,
        1 / Number(settings.cell),
      ])
    },
  )
  fc.assert(property, { seed: 1, numRuns: 200 })
})

it('what the inspector changes goes into a link, and comes back as the same options', () => {
  const variables = { scene: new Scene(), camera: new PerspectiveCamera(), objects: [] }
  const changes = fc.constantFrom(
    { contrast: 3.5, exposure: 1.25 },
    { glare: { enabled: false, trail: 2 }, acuity: true },
    { metering: { highPercentile: 80, camera: { iso: 400 } }, whiteBalance: { temperature: 4000 } },
    { mask: { feather: 0, resolution: 0.5 }, debug: 'stops' },
  )
  const property = fc.property(anySettings, changes, (settings, change) => {
    const effect = Object.assign(
      new library.SelectiveToneMappingEffect(toOptions(settings, variables)),
      change,
    )
    const link = toLink({ ...settings, ...settingsFor(effect.getOptions(), settings, variables) })
    const opened = toOptions(fromLink(link, defaultSettings()).settings, variables)
    expect(textOf(new library.SelectiveToneMappingEffect(opened).getOptions())).toBe(
      textOf(effect.getOptions()),
    )
  })
  fc.assert(property, { seed: 1, numRuns: 150 })
  expect(fromLink('#v=1&tuned={"exposur":1}', defaultSettings()).problems).toEqual([
    expect.stringContaining('exposur is not an option'),
  ])
})
