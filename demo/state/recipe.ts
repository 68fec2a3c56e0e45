import {
  combinedMask,
  drago,
  localExposure,
  presets,
  reinhard,
  saliencyMask,
  sceneStatistics,
  sobelMask,
  taskMask,
  type SelectiveToneMappingOptions,
} from 'selective-tone-mapping'
import type { Camera, Object3D, Scene } from 'three'
import { allowsHeadroom, exposesRegions, keepsLook, usesWebGpu, type Settings } from './settings.js'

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

/** Stands for a spread preset in the group that it is a key of. */
const SPREADS: Record<string, object | undefined> = {
  '...presets.dropIn': presets.dropIn,
  '...presets.dropIn.metering': presets.dropIn.metering,
  '...presets.keepLook': presets.keepLook,
  '...presets.keepLook.metering': presets.keepLook.metering,
}

const unless = <T>(value: T, libraryDefault: T): T | undefined =>
  value === libraryDefault ? undefined : value

/** Drops undefined entries, and is itself undefined if none is left. */
function group(entries: object): object | undefined {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined)
  return given.length > 0 ? Object.fromEntries(given) : undefined
}

/** The game page's night slider lowers it by so many stops. */
export function luminanceScaleOf({ luminanceScale, night, page }: Settings): number | undefined {
  const chosen = luminanceScale === 'default' ? undefined : Number(luminanceScale)
  return page === 'game' && night > 0 ? Number(((chosen ?? 100) * 2 ** -night).toPrecision(2)) : chosen
}

/** The options that differ from the library's defaults. Both the effect and "copy as code" are made from it, so they agree. */
export function recipeOf(settings: Settings): object {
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
  const { dropIn } = settings
  const preset = keepsLook(settings) ? 'keepLook' : dropIn ? 'dropIn' : undefined
  const spread = (part: string): object | undefined => preset && { [`...presets.${preset}${part}`]: true }
  const metering = group({
    weights: unless(settings.weights, 'average'),
    key: settings.darkNights ? 'absolute' : undefined,
    source: settings.sceneStatistics ? new Call('sceneStatistics', ['scene', 'camera']) : undefined,
  })
  const recipe = group({
    ...spread(''),
    operator: operators[settings.operator],
    mode: unless(settings.mode, 'selective'),
    profile: unless(settings.profile, 'game'),
    exposure:
      unless(settings.exposure, 0) &&
      Number((settings.exposure + (dropIn ? (presets.dropIn.exposure ?? 0) : 0)).toFixed(2)),
    ...(exposesRegions(settings) && {
      highlights: unless(settings.highlights, 1),
      shadows: unless(settings.shadows, 0),
    }),
    luminanceScale: luminanceScaleOf(settings),
    headroom: allowsHeadroom(settings) && usesWebGpu(settings) ? unless(settings.headroom, 1) : undefined,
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
    metering: metering && group({ ...spread('.metering'), ...metering }),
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
      return Object.assign(
        {},
        ...Object.entries(node).map(([key, value]) => SPREADS[key] ?? { [key]: build(value) }),
      )
    const named = Object.fromEntries(node.variables.map((name) => [name, variables[name]]))
    return FACTORIES[node.factory]({ ...named, ...(build(node.options) as object) })
  }
  return build(recipeOf(settings)) as SelectiveToneMappingOptions
}

const OBJECTS =
  "// What the task mask marks.\nconst objects = scene.getObjectsByProperty('name', 'important')\n"

const BEFORE_CURVE = '// It goes before your own tone mapping, which stays as it is.\n'

/** The code around the options, for each host. `name` is `Ashikhmin` or `ToneMapping`. */
function hostCode(
  settings: Settings,
  inHeadset: boolean,
  name: string,
  options: string,
): { entry: string; main: string; head: string; body: string } {
  if (inHeadset) {
    const main = `Selective${name}Pass`
    const body = `// Create the renderer with { outputBufferType: HalfFloatType }.\nconst effect = new ${main}(${options})\nrenderer.xr.enabled = true\nrenderer.setEffects([effect])`
    return { entry: '/pass', main, head: '', body }
  }
  if (!usesWebGpu(settings)) {
    const main = `Selective${name}Effect`
    const body = `const effect = new ${main}(${options})\ncomposer.addPass(new EffectPass(camera, effect))`
    return { entry: '', main, head: "import { EffectPass } from 'postprocessing'\n", body }
  }
  const main = `selective${name}`
  const hdr = options.includes('headroom')
    ? '// The canvas must be HDR too: see "HDR displays" in docs/recipes.md.\n'
    : ''
  const body = `${hdr}const effect = ${main}(pass(scene, camera)${options && `, ${options}`})\nconst pipeline = new RenderPipeline(renderer, effect)`
  return {
    entry: '/webgpu',
    main,
    head: "import { pass } from 'three/tsl'\nimport { RenderPipeline } from 'three/webgpu'\n",
    body,
  }
}

export function toCode(given: Settings, inHeadset: boolean = false): string {
  const settings: Settings = inHeadset ? { ...given, renderer: 'WebGL' } : given
  const recipe = recipeOf(settings)
  const imports = new Set<string>(settings.dropIn || keepsLook(settings) ? ['presets'] : [])
  const entriesOf = (node: object): string[] =>
    Object.entries(node).map(([key, value]) => (key in SPREADS ? key : `${key}: ${print(value)}`))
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
  const options = lines.length > 0 ? `{\n${lines.join('')}}` : ''
  const { entry, main, head, body } = hostCode(
    settings,
    inHeadset,
    'operator' in recipe ? 'ToneMapping' : 'Ashikhmin',
    options,
  )
  return `${head}import { ${[main, ...imports].join(', ')} } from 'selective-tone-mapping${entry}'

${imports.has('taskMask') ? OBJECTS : ''}${keepsLook(settings) ? BEFORE_CURVE : ''}${body}
`
}
