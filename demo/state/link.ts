import { CONTROLS, defaultSettings, pageDefaults, type Control, type Key, type Settings } from './settings.js'
import { faultOfTuned } from './tuned.js'

export const LINK_VERSION = 1

/** Every value is written, so a link does not change when a default does. */
export function toLink(settings: Settings): string {
  const entries = Object.entries(settings).map(([key, value]) => [key, String(value)])
  return `#${new URLSearchParams([['v', String(LINK_VERSION)], ...entries])}`
}

function parse(control: Control, text: string): string | boolean | number | undefined {
  if (!('initial' in control)) return control.find((choice) => String(choice) === text)
  const value = text.trim() === '' ? NaN : Number(text)
  const fits = value >= control.min && value <= control.max && (control.step < 1 || Number.isInteger(value))
  return fits ? value : undefined
}

function expected(control: Control): string {
  if (!('initial' in control)) return `one of ${control.join(', ')}`
  return `${control.step < 1 ? 'a number' : 'a whole number'} from ${control.min} to ${control.max}`
}

/** What a link does not name gets its default. What it names wrongly keeps its value in `current`, and is reported. */
export function fromLink(hash: string, current: Settings): { settings: Settings; problems: string[] } {
  const parameters = new URLSearchParams(hash.replace(/^#/, ''))
  const version = parameters.get('v') ?? String(LINK_VERSION)
  if (version !== String(LINK_VERSION)) {
    const problem = `This link has format ${version}, and this demo reads format ${LINK_VERSION}. Open it in a newer demo.`
    return { settings: { ...current }, problems: [problem] }
  }
  // A stored link from before `highlights` had the library's value, not a page's own.
  const named: Record<string, unknown> = parameters.has('v') ? { highlights: 1 } : {}
  parameters.delete('v')
  const tuned = parameters.get('tuned') ?? ''
  const fault = faultOfTuned(tuned)
  const problems = fault === undefined ? [] : [fault]
  named.tuned = fault === undefined ? tuned : current.tuned
  parameters.delete('tuned')
  for (const [key, text] of parameters) {
    if (!Object.hasOwn(CONTROLS, key)) {
      problems.push(`The link's "${key}" is not a setting, and was left out.`)
      continue
    }
    const control: Control = CONTROLS[key as Key]
    const value = parse(control, text)
    if (value === undefined)
      problems.push(`The link's ${key} must be ${expected(control)}, but is "${text}".`)
    named[key] = value ?? current[key as keyof Settings]
  }
  const { page = 'hall' } = named as Partial<Settings>
  // A link from before keepLook has said in full what runs.
  if ('dropIn' in named) named.keepLook ??= false
  return { settings: { ...defaultSettings(), ...pageDefaults(page), ...named }, problems }
}
