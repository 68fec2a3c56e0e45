import type { Texture } from 'three'
import { failure } from '../messages.js'
import { requireAshikhmin } from '../pipeline/resolveOptions.js'
import type { WhiteBalanceSettings } from '../display/settings.js'
import type { Override } from '../pipeline/Overrides.js'
import type { MaskSettings } from '../masks/settings.js'
import type { AdaptationSettings, MeteringSettings } from '../metering/settings.js'
import type { AcuitySettings, BlueShiftSettings, GlareSettings } from '../perception/settings.js'
import type { GroupName, SelectiveToneMappingOptions, Settings, Switch } from '../pipeline/settings.js'
import type { FullStatistics } from '../pipeline/statisticsOf.js'
import type { ToneMapper } from '../pipeline/ToneMapper.js'

/** What every host offers. Each option is a live property; an object assigned to a group changes only what it names. */
export interface Controls extends Omit<Settings, GroupName> {
  /** Ashikhmin's largest scale. Throws with any other operator. */
  iterations: number
  /** Ashikhmin's contrast limit. Throws with any other operator. */
  contrastThreshold: number
  /** Which pixels get the costly estimate. */
  get mask(): MaskSettings
  set mask(value: Partial<MaskSettings>)
  /** How the automatic exposure is found. */
  get metering(): MeteringSettings
  set metering(value: Partial<MeteringSettings>)
  /** Makes the exposure follow the light gradually. On by default. */
  get adaptation(): AdaptationSettings
  set adaptation(value: Switch<AdaptationSettings>)
  /** Lays a veil round bright lights. Off by default. */
  get glare(): GlareSettings
  set glare(value: Switch<GlareSettings>)
  /** Blurs what is too dark to see sharply. Off by default. */
  get acuity(): AcuitySettings
  set acuity(value: Switch<AcuitySettings>)
  /** Takes the colour from dim light, and turns it blue. Off by default. */
  get blueShift(): BlueShiftSettings
  set blueShift(value: Switch<BlueShiftSettings>)
  /** The colour of the light that shows as white. */
  get whiteBalance(): WhiteBalanceSettings
  set whiteBalance(value: Partial<WhiteBalanceSettings>)
  /** For canvases that draw on demand: called after a frame if the picture has further to go. Default `null`. */
  onNeedsFrame: (() => void) | null
  /** Replaces all options, as the constructor would: what is left out returns to its default. Adaptation carries on. */
  setOptions(options: SelectiveToneMappingOptions): void
  /** The options that differ from the defaults. Given to a constructor or to `setOptions()`, they make the same picture. */
  getOptions(): SelectiveToneMappingOptions
  /**
   * Lays options over the effect's own, for a zone such as a cellar. It changes only what it names, and later overrides lie
   * over earlier ones. The effect's properties and `getOptions()` stay the game's. What cannot blend, such as `mode`, is an error.
   *
   * @example
   * ```ts
   * const cellar = effect.addOverride({ shadows: 1.5, whiteBalance: { temperature: 4000 } })
   * cellar.weight = 0.5 // half way through the door
   * cellar.remove()
   * ```
   */
  addOverride(options: SelectiveToneMappingOptions): Override
  /** Snaps adaptation on the next frame. Call it at a camera cut. */
  reset(): void
  /** Starts adaptation from a light in EV100, on the next frame. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the first lets `reset` be a listener
  reset(options: { ev100?: number }): void
  /** One texel for a game's own shaders. Red is the factor by which the last frame was exposed, and 1 before the first. */
  readonly exposureTexture: Texture
  /** The last frame's figures, read without stalling the GPU. */
  readStatistics(): Promise<FullStatistics>
}

/** From the registry, since the inspector and the WebGPU entry are built apart. */
const MAPPER = /* @__PURE__ */ Symbol.for('selective-tone-mapping')

/** What lies behind an effect, pass or node of this package's. Undefined for anything else. */
export const mapperOf = (host: unknown): ToneMapper | undefined => Reflect.get(Object(host), MAPPER)

/** Gives a host the members of `Controls`, since it already has a base class of its library's. */
export function addControls(host: object, mapper: ToneMapper): void {
  const { options } = mapper
  const forward = (key: string, owner: () => object): void => {
    Object.defineProperty(host, key, {
      configurable: true,
      get: () => Reflect.get(owner(), key),
      set: (value: unknown) => Reflect.set(owner(), key, value),
    })
  }
  for (const key of Object.keys(options.properties)) forward(key, () => options.properties)
  for (const key of ['iterations', 'contrastThreshold'])
    forward(key, () => requireAshikhmin(options.properties.operator))
  Object.defineProperty(host, 'onNeedsFrame', {
    configurable: true,
    get: () => mapper.onNeedsFrame,
    set(callback: unknown) {
      if (callback !== null && typeof callback !== 'function')
        throw failure('onNeedsFrame must be a function, or null.')
      mapper.onNeedsFrame = callback as (() => void) | null
    },
  })
  Object.defineProperty(host, 'exposureTexture', { configurable: true, get: () => mapper.exposureTexture })
  Object.defineProperty(host, MAPPER, { value: mapper })
  Object.assign(host, {
    setOptions: (next) => options.replace(next),
    getOptions: () => options.read(),
    addOverride: (named) => options.overrides.add(named),
    reset: (start?: { ev100?: number }) => mapper.reset(start),
    readStatistics: () => mapper.readStatistics(),
  } satisfies Partial<Controls>)
}
