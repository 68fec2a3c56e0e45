import {
  combinedMask,
  drago,
  localExposure,
  reinhard,
  saliencyMask,
  sceneStatistics,
  sobelMask,
  taskMask,
  type SelectiveToneMappingOptions,
} from 'selective-tone-mapping'
import type { Camera, Object3D, Scene } from 'three'
import type { Settings } from './settings.js'

const FACTORIES = {
  combinedMask,
  drago,
  localExposure,
  reinhard,
  saliencyMask,
  sceneStatistics,
  sobelMask,
  taskMask,
}

export interface Variables {
  scene: Scene
  camera: Camera
  /** What the task mask marks. */
  objects: Object3D[]
}

/** A factory call, with some of the game's variables and any other options. */
class Call {
  constructor(
    readonly factory: keyof typeof FACTORIES,
    readonly variables: (keyof Variables)[] = [],
    readonly options: object = {},
  ) {}
}

const unless = <T>(value: T, libraryDefault: T): T | undefined =>
  value === libraryDefault ? undefined : value

/** Drops undefined entries, and is itself undefined if none is left. */
function group(entries: object): object | undefined {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined)
  return given.length > 0 ? Object.fromEntries(given) : undefined
}

/** The options that differ from the library's defaults. Both the effect and "copy as code" are made from it, so they agree. */
function recipeOf(settings: Settings): object {
  const task = new Call('taskMask', ['scene', 'camera', 'objects'])
  const operators = {
    ashikhmin: undefined,
    reinhard: new Call('reinhard'),
    drago: new Call('drago'),
    'drago + G-buffer': new Call('drago', ['scene', 'camera']),
    localExposure: new Call('localExposure'),
  }
  const sources = {
    sobel: undefined,
    saliency: new Call('saliencyMask'),
    task,
    'sobel + task': new Call('combinedMask', [], { sources: [new Call('sobelMask'), task] }),
  }
  const recipe = group({
    operator: operators[settings.operator],
    mode: unless(settings.mode, 'selective'),
    profile: unless(settings.profile, 'game'),
    exposure: unless(settings.exposure, 0),
    contrast: unless(settings.contrast, 1),
    detail: unless(settings.detail, 1),
    saturation: unless(settings.saturation, 1),
    mask: group({
      source: sources[settings.source],
      ...(settings.percentile > 0 && { thresholdType: 'percentile', threshold: settings.percentile }),
      resolution: unless(1 / Number(settings.cell), settings.profile === 'paper' ? 1 : 1 / 4),
      removeIsolated: unless(settings.removeIsolated, false),
      feather: unless(settings.feather, 0),
      refreshInterval: unless(settings.refreshInterval, 1),
    }),
    metering: group({
      weights: unless(settings.weights, 'average'),
      key: settings.darkNights ? 'absolute' : undefined,
      source: settings.sceneStatistics ? new Call('sceneStatistics', ['scene', 'camera']) : undefined,
    }),
    adaptation: unless(settings.adaptation, settings.profile === 'game'),
    glare: unless(settings.glare, false),
    acuity: unless(settings.acuity, false),
    blueShift: unless(settings.blueShift, false),
    debug: unless(settings.debug, 'none'),
  })
  return recipe ?? {}
}

export function toOptions(settings: Settings, variables: Variables): SelectiveToneMappingOptions {
  const build = (node: unknown): unknown => {
    if (typeof node !== 'object' || node === null) return node
    if (Array.isArray(node)) return node.map(build)
    if (!(node instanceof Call))
      return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, build(value)]))
    const named = Object.fromEntries(node.variables.map((name) => [name, variables[name]]))
    return FACTORIES[node.factory]({ ...named, ...(build(node.options) as object) })
  }
  return build(recipeOf(settings)) as SelectiveToneMappingOptions
}

export function toCode(settings: Settings): string {
  const recipe = recipeOf(settings)
  const effect = 'operator' in recipe ? 'SelectiveToneMappingEffect' : 'SelectiveAshikhminEffect'
  const imports = new Set([effect])
  const entriesOf = (node: object): string[] =>
    Object.entries(node).map(([key, value]) => `${key}: ${print(value)}`)
  const print = (node: unknown): string => {
    if (typeof node !== 'object' || node === null)
      return typeof node === 'string' ? `'${node}'` : String(node)
    if (Array.isArray(node)) return `[${node.map(print).join(', ')}]`
    if (!(node instanceof Call)) return `{ ${entriesOf(node).join(', ')} }`
    imports.add(node.factory)
    const entries = [...node.variables, ...entriesOf(node.options)]
    return `${node.factory}(${entries.length > 0 ? `{ ${entries.join(', ')} }` : ''})`
  }
  const lines = entriesOf(recipe).map((entry) => `  ${entry},\n`)
  return `import { EffectPass } from 'postprocessing'
import { ${[...imports].join(', ')} } from 'selective-tone-mapping'

const effect = new ${effect}(${lines.length > 0 ? `{\n${lines.join('')}}` : ''})
composer.addPass(new EffectPass(camera, effect))
`
}
