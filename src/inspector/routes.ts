// Before and after: the frame without the package, and a click for each way of using it.
import { NoToneMapping } from 'three'
import { localExposure } from '../operators/local-exposure/localExposure.js'
import { fieldsOf, namedIn } from '../options/groups.js'
import { mergeOptions } from '../pipeline/mergeOptions.js'
import { LIFTED, type SelectiveToneMappingOptions } from '../pipeline/settings.js'
import { presets } from '../presets.js'
import { button, make } from './dom.js'
import { assignAt, valueAt, type Subject } from './Subject.js'

/** Options under which the effect does nothing but show the light through a curve. The eye goes on adapting unseen. */
function withoutPackage(output: string): SelectiveToneMappingOptions {
  const nothing: SelectiveToneMappingOptions = {
    ...{
      exposure: 0,
      shadows: 0,
      spareForeground: 0,
      detail: 1,
      contrast: 1,
      saturation: 1,
      ceiling: null,
      headroom: 1,
      bypass: null,
    },
    ...{ glare: false, acuity: false, blueShift: false, smoothEdges: false, debug: 'none' as const },
    whiteBalance: { temperature: 6500, tint: 0 },
    metering: { strength: 0, minExposure: 0, maxExposure: 0, camera: null },
  }
  if (output === 'scene') return { ...nothing, highlights: 0 }
  // No curve follows the effect here, so it stands in for the usual one.
  const operator = localExposure({ highlightContrast: 1, shadowContrast: 1, detailStrength: 1 })
  return { ...nothing, operator, mode: 'global', profile: 'game' }
}

function createHoldButton({ effect, mapper, attempt }: Subject): HTMLButtonElement {
  const hold = button('')
  hold.classList.add('hold')
  hold.ariaPressed = 'false'
  function show(isHeld: boolean): void {
    if (hold.ariaPressed === String(isHeld)) return
    hold.ariaPressed = String(isHeld)
    attempt(() => mapper.options.show(isHeld ? withoutPackage(effect.output) : null))
  }
  hold.onpointerdown = () => show(true)
  hold.onkeydown = ({ key }) => void ((key === ' ' || key === 'Enter') && show(true))
  hold.onkeyup =
    hold.onpointerup =
    hold.onpointerleave =
    hold.onpointercancel =
    hold.onblur =
      () => show(false)
  // A long touch would open a menu.
  hold.oncontextmenu = (event) => event.preventDefault()
  return hold
}

interface Route {
  options: SelectiveToneMappingOptions
  /** Why it does not suit the chain, if it does not. */
  obstacle(subject: Subject): string | false
  /** Routes of one kind exclude each other. */
  kind: string
}

const needsDefault = ({ effect }: Subject): string | false =>
  (effect.operator.name !== 'ashikhmin' || effect.profile !== 'game') &&
  'It needs the default operator and profile.'

function needsCurve(subject: Subject): string | false {
  const follows =
    subject.effect.output === 'scene' || (subject.mapper.input.gameCurve ?? NoToneMapping) !== NoToneMapping
  return needsDefault(subject) || (!follows && 'It needs a curve of your own after the effect.')
}

const routes = (): Record<string, Route> => ({
  keepLook: {
    options: mergeOptions(presets.keepLook, { metering: { minExposure: -32, maxExposure: 32 } }),
    obstacle: needsCurve,
    kind: 'curve',
  },
  keepCurve: { options: presets.keepCurve, obstacle: needsCurve, kind: 'curve' },
  shadows: { options: { shadows: 2 }, obstacle: needsDefault, kind: 'shadows' },
  'the eye': { options: presets.humanEye, obstacle: () => false, kind: 'eye' },
})

type Entries = [path: string, value: unknown][]

function entriesOf(options: SelectiveToneMappingOptions): Entries {
  const named = namedIn(LIFTED, options, '')
  return fieldsOf(LIFTED).flatMap(([path]) =>
    valueAt(named, path) === undefined ? [] : [[path, valueAt(named, path)]],
  )
}

/** A route changes only what it names, and a second click puts that back. Returns the buttons, and what updates them. */
export function createRoutes(subject: Subject): { element: HTMLElement; update(): void; release(): void } {
  const { effect, attempt } = subject
  const hold = createHoldButton(subject)
  /** For each kind of route that is being tried, what it has replaced. */
  const replaced = new Map<string, Entries>()
  function assign(entries: Entries): void {
    // Through a copy, since two limits must change at once.
    const wanted = { metering: {} }
    for (const [path, value] of entries) assignAt(path.startsWith('metering.') ? wanted : effect, path, value)
    effect.metering = wanted.metering
  }

  const choices = Object.entries(routes()).map(([name, { options, obstacle, kind }]) => {
    const entries = entriesOf(options)
    const isOn = (): boolean => entries.every(([path, value]) => valueAt(effect, path) === value)
    function toggle(): void {
      const before = replaced.get(kind)
      const wasOn = isOn()
      if (!wasOn && before === undefined)
        replaced.set(
          kind,
          entries.map(([path]) => [path, valueAt(effect, path)]),
        )
      assign(wasOn ? (before ?? []) : entries)
      if (wasOn) replaced.delete(kind)
    }
    const choice = button(name, () => attempt(toggle))
    const update = (): void => {
      choice.title = obstacle(subject) || ''
      choice.disabled = choice.title !== ''
      choice.ariaPressed = String(isOn())
    }
    return { choice, update }
  })
  return {
    element: make(
      'div',
      '',
      make('div', 'actions', hold),
      make('div', 'actions', ...choices.map(({ choice }) => choice)),
    ),
    update() {
      const label =
        effect.output === 'scene' ? 'Hold to see it without the package' : 'Hold to see plain ACES'
      if (hold.textContent !== label) hold.textContent = label
      for (const { update } of choices) update()
    },
    release: () => hold.dispatchEvent(new Event('blur')),
  }
}
