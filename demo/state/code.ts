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
import { CURVES } from './curves.js'
import { summarize } from './summary.js'

export const HOSTS = ['postprocessing', 'setEffects()', 'WebGPURenderer'] as const
export type Host = (typeof HOSTS)[number]

/** How strongly the demo's bloom is added, on each renderer. */
export const BLOOM = { intensity: 0.3, nodeStrength: 0.1 }

/** What the demo does round the effect. */
export interface Surroundings {
  /** `renderer.toneMappingExposure`, where a curve follows. */
  gameExposure: number
  bloomThreshold?: number
}

const FACTORIES: Record<string, () => object> = {
  combinedMask,
  drago,
  localExposure,
  reinhard,
  saliencyMask,
  sceneStatistics,
  sobelMask,
  taskMask,
}
/** Options that are printed as variables of the game's. */
const VARIABLES = ['scene', 'camera', 'objects']
const OBJECTS =
  "// What the task mask marks.\nconst objects = scene.getObjectsByProperty('name', 'important')"

/** Collects a program's lines, and the imports that they need. */
class Listing {
  readonly lines: string[] = []
  private readonly imports = new Map<string, Set<string>>()

  constructor(private readonly entry: string) {}

  /** Imports a name, by default from the package, and returns it. */
  use(name: string, from: string = this.entry): string {
    this.imports.set(from, (this.imports.get(from) ?? new Set()).add(name))
    return name
  }

  print(value: unknown): string {
    if (typeof value !== 'object' || value === null)
      return typeof value === 'string' ? `'${value}'` : String(value)
    if (Array.isArray(value)) return `[${value.map((item) => this.print(item)).join(', ')}]`
    const { name } = value as { name?: string }
    const defaults = name === undefined ? {} : FACTORIES[name]()
    const entries = Object.entries(value)
      .filter(
        ([key, inner]) => typeof inner !== 'function' && this.differs(inner, Reflect.get(defaults, key)),
      )
      .map(([key, inner]) => (VARIABLES.includes(key) ? key : `${key}: ${this.print(inner)}`))
    if (entries.includes('objects') && !this.lines.includes(OBJECTS)) this.lines.push(OBJECTS)
    const braced = entries.length > 0 ? `{ ${entries.join(', ')} }` : ''
    return name === undefined ? braced || '{}' : `${this.use(name)}(${braced})`
  }

  toString(): string {
    const imports = [...this.imports].map(
      ([from, names]) => `import { ${[...names].join(', ')} } from '${from}'\n`,
    )
    return `${imports.join('')}\n${this.lines.join('\n')}\n`
  }

  private differs(value: unknown, initial: unknown): boolean {
    return value !== initial && !(Array.isArray(value) && value.length === 0)
  }
}

type Curve = (typeof CURVES)[keyof typeof CURVES]
interface Parts extends Surroundings {
  /** `Ashikhmin` or `ToneMapping`. */
  kind: string
  options: string
  curve: Curve | undefined
}

function inPostprocessing(code: Listing, { kind, options, curve, bloomThreshold }: Parts): string[] {
  const use = (name: string): string => code.use(name, 'postprocessing')
  const pass = (effects: string): string => `composer.addPass(new ${use('EffectPass')}(camera, ${effects}))`
  const bloom = (): string =>
    `new ${use('BloomEffect')}({\n  blendFunction: ${use('BlendFunction')}.ADD,\n  mipmapBlur: true,\n  intensity: ${BLOOM.intensity},\n  luminanceThreshold: ${bloomThreshold},\n})`
  return [
    '// The composer needs { frameBufferType: HalfFloatType }, and a RenderPass first.',
    ...(bloomThreshold === undefined ? [] : [`const bloom = ${bloom()}`, pass('bloom')]),
    `const effect = new ${code.use(`Selective${kind}Effect`)}(${options})`,
    ...(curve
      ? [`const curve = new ${use('ToneMappingEffect')}({ mode: ${use('ToneMappingMode')}.${curve.mode} })`]
      : []),
    pass(curve ? 'effect, curve' : 'effect'),
  ]
}

function inSetEffects(code: Listing, { kind, options, curve, bloomThreshold }: Parts): string[] {
  return [
    '// The renderer needs { outputBufferType: HalfFloatType }.',
    ...(bloomThreshold === undefined
      ? []
      : ["// The demo's bloom is postprocessing's, and is left out. Yours goes first in the list."]),
    `const effect = new ${code.use(`Selective${kind}Pass`)}(${options})`,
    `renderer.toneMapping = ${code.use(curve?.name ?? 'NoToneMapping', 'three')}`,
    'renderer.setEffects([effect])',
  ]
}

function inNodes(code: Listing, { kind, options, curve, bloomThreshold }: Parts): string[] {
  const bloom = (): string =>
    `${code.use('bloom', 'three/addons/tsl/display/BloomNode.js')}(scenePass, ${BLOOM.nodeStrength}, 0, ${bloomThreshold})`
  const input = bloomThreshold === undefined ? 'scenePass' : `scenePass.add(${bloom()})`
  return [
    ...(options.includes('headroom')
      ? ['// The canvas must be HDR too: see "HDR displays" in docs/recipes.md.']
      : []),
    `const scenePass = ${code.use('pass', 'three/tsl')}(scene, camera)`,
    `const effect = ${code.use(`selective${kind}`)}(${input}${options && `, ${options}`})`,
    `renderer.toneMapping = ${code.use(curve?.name ?? 'NoToneMapping', 'three')}`,
    `const pipeline = new ${code.use('RenderPipeline', 'three/webgpu')}(renderer, effect)`,
  ]
}

const WRITERS = {
  postprocessing: { entry: '', write: inPostprocessing },
  'setEffects()': { entry: '/pass', write: inSetEffects },
  WebGPURenderer: { entry: '/webgpu', write: inNodes },
}

/** A program that makes the demo's picture. `options` are those of the running effect's `getOptions()`. */
export function toCode(options: SelectiveToneMappingOptions, host: Host, surroundings: Surroundings): string {
  const { entry, write } = WRITERS[host]
  const code = new Listing(`selective-tone-mapping${entry}`)
  const { presets, rest } = summarize(options)
  const curve = Object.values(CURVES).find(({ three }) => three === options.gameCurve)
  const lines = [
    ...presets.map((name) => `...${code.use('presets')}.${name}`),
    ...Object.entries(rest).map(
      ([key, value]) =>
        `${key}: ${key === 'gameCurve' && curve ? code.use(curve.name, 'three') : code.print(value)}`,
    ),
  ]
  const kind = 'operator' in options ? 'ToneMapping' : 'Ashikhmin'
  const printed = lines.length > 0 ? `{\n${lines.map((line) => `  ${line},\n`).join('')}}` : ''
  const body = write(code, { ...surroundings, kind, options: printed, curve })
  code.lines.push(...body, ...(curve ? [`renderer.toneMappingExposure = ${surroundings.gameExposure}`] : []))
  return String(code)
}
