import { presets, SelectiveToneMappingEffect, type SelectiveToneMappingOptions } from 'selective-tone-mapping'

type Preset = keyof typeof presets

export interface Summary {
  presets: Preset[]
  /** What must follow them, once they are spread. */
  rest: Record<string, unknown>
}

/** By what each preset is known. */
const SIGNS: Record<Preset, (options: SelectiveToneMappingOptions) => unknown> = {
  paper: ({ profile }) => profile === 'paper',
  humanEye: ({ glare, acuity, blueShift, metering }) =>
    glare && acuity && blueShift && metering?.key === 'absolute',
  physical: ({ lightUnits }) => lightUnits === 'physical',
  keepLook: ({ output, metering }) => output === 'scene' && metering?.minExposure !== 0,
  keepCurve: ({ output, metering }) => output === 'scene' && metering?.minExposure === 0,
  dropIn: ({ metering }) => metering?.strength === presets.dropIn.metering?.strength,
}

/** Equal for equal options. JSON would leave out what a factory made. */
export function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? '' : String(value)
  return 'uuid' in value
    ? String(value.uuid)
    : `{${Object.entries(value)
        .map(([key, inner]) => `${key}:${textOf(inner)}`)
        .sort()}}`
}

/** Says the result of `getOptions()` in terms of presets. */
export function summarize(options: SelectiveToneMappingOptions): Summary {
  const names = (Object.keys(SIGNS) as Preset[]).filter((name) => SIGNS[name](options))
  const spread = new SelectiveToneMappingEffect(
    Object.assign({}, ...names.map((name) => presets[name])),
  ).getOptions()
  const running = new SelectiveToneMappingEffect(options)
  const differing = Object.keys({ ...spread, ...options }).filter(
    (key) => textOf(Reflect.get(spread, key)) !== textOf(Reflect.get(options, key)),
  )
  // A default must be named where a preset has replaced it.
  const valueOf = (key: string): unknown => {
    const value = Reflect.get(options, key) ?? Reflect.get(running, key)
    return key in options || typeof value !== 'object' ? value : (value.enabled ?? {})
  }
  return { presets: names, rest: Object.fromEntries(differing.map((key) => [key, valueOf(key)])) }
}
