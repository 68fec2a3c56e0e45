// lil-gui's folders and controllers, made from the options' own descriptions.
import type { Controller, GUI } from 'three/addons/libs/lil-gui.module.min.js'
import type { Field } from '../options/fields.js'
import { make } from './dom.js'

/** Where a control's value lives. */
export interface Binding {
  read(): unknown
  write(value: unknown): void
}

const SLIDER_STEPS = 200
/** Sliders of stops end here. The number beside them takes the whole range. */
const WIDEST_STOPS = 8
const A_NUMBER = 'a number'

/** The panel has its own styles, under its own names, since lil-gui's differ from one release to the next. */
export function styled(gui: GUI): GUI {
  gui.domElement.classList.add('section')
  gui.$title.classList.add('heading')
  gui.$children.classList.add('body')
  return gui
}

export function addSection(gui: GUI, title: string, isOpen: boolean = false): GUI {
  return styled(gui.addFolder(title)).open(isOpen)
}

function addRow(
  gui: GUI,
  label: string,
  { read, write }: Binding,
  choices?: Record<string, unknown>,
): Controller {
  const target = Object.defineProperty({}, 'value', { get: read, set: write }) as Record<string, unknown>
  const controller = (gui.add(target, 'value' as never, choices as never) as unknown as Controller).name(
    label,
  )
  controller.domElement.classList.add('row')
  controller.$name.classList.add('label')
  controller.$widget.classList.add('field')
  return controller
}

/** Between a number and its place on a slider, from 0 to 1. Wide ranges of light are laid out in stops. */
function scaleOf({ range, unit, initial }: Field<unknown>): {
  toPlace(value: number): number
  toValue(place: number): number
} {
  const [least, most] = range as [number, number]
  const [min, max] =
    unit === 'stops'
      ? [Math.max(least, -WIDEST_STOPS), Math.min(most, WIDEST_STOPS)]
      : [least, Math.min(most, 1e9)]
  if (min > 0 && max / min > 12)
    return {
      toPlace: (value) => Math.log(value / min) / Math.log(max / min),
      toValue: (place) => min * (max / min) ** place,
    }
  // A default near the start of a long range, as a speed's is, would leave the useful part no room.
  const power = min === 0 && Number(initial) > 0 && Number(initial) < max / 10 ? 3 : 1
  return {
    toPlace: (value) => (Math.max(value - min, 0) / (max - min)) ** (1 / power),
    toValue: (place) => min + place ** power * (max - min),
  }
}

function addNumber(gui: GUI, label: string, field: Field<unknown>, binding: Binding): () => void {
  const [min, max] = field.range as [number, number]
  const isNumber = (): boolean => typeof binding.read() === 'number'
  const read = (): number => (isNumber() ? Number((binding.read() as number).toPrecision(4)) : min)
  // What is half typed, such as the 3 of 3200, must not be refused. So a number counts once it is finished.
  const controller = addRow(gui, label, { read, write: binding.write })
  const input = controller.$widget.querySelector('input') as HTMLInputElement
  input.addEventListener('input', (event) => event.stopImmediatePropagation(), true)
  input.onchange = () =>
    binding.write(
      input.value.trim() === '' || Number.isNaN(Number(input.value)) ? input.value : Number(input.value),
    )

  const { toPlace, toValue } = scaleOf(field)
  const steps = field.isInteger ? max - min : SLIDER_STEPS
  const slider = Object.assign(make('input'), {
    type: 'range',
    min: 0,
    max: steps,
    ariaLabel: `${label} slider`,
  })
  slider.oninput = () => {
    const value = toValue(slider.valueAsNumber / steps)
    binding.write(
      Math.min(Math.max(field.isInteger ? Math.round(value) : Number(value.toPrecision(3)), min), max),
    )
  }
  controller.$widget.prepend(slider)
  controller.domElement.title = [`${min} to ${max}`, field.unit].filter(Boolean).join(' ')
  return () => {
    controller.domElement.hidden = !isNumber()
    controller.updateDisplay()
    slider.ariaValueText = String(read())
    // A step of the keyboard may be too small to change a whole number.
    if (!slider.matches(':focus') || Math.abs(slider.valueAsNumber / steps - toPlace(read())) > 0.1)
      slider.valueAsNumber = steps * toPlace(read())
  }
}

function addChoice(
  gui: GUI,
  label: string,
  field: Field<unknown>,
  { read, write }: Binding,
  nameOf: (choice: unknown) => string,
): () => void {
  const { choices = [], range } = field
  const isFlag = choices.every((choice) => typeof choice === 'boolean')
  const named = Object.fromEntries(choices.map((choice) => [nameOf(choice), nameOf(choice)]))
  const list: Binding = {
    read: () =>
      choices.includes(read()) ? nameOf(read()) : typeof read() === 'number' ? A_NUMBER : 'set in code',
    write: (name) =>
      write(
        name === A_NUMBER ? (field.usual ?? range?.[0]) : choices.find((choice) => nameOf(choice) === name),
      ),
  }
  const controller = isFlag
    ? addRow(gui, label, { read, write })
    : addRow(gui, label, list, range ? { ...named, [A_NUMBER]: A_NUMBER } : named)
  controller.$widget.querySelector('select + div')?.remove()
  return () => controller.updateDisplay()
}

/** Adds the controls of an option that takes plain values. Returns what makes them show its present value. */
export function addControl(
  gui: GUI,
  label: string,
  field: Field<unknown>,
  binding: Binding,
  nameOf: (choice: unknown) => string = String,
): () => void {
  const updates = [
    field.choices && addChoice(gui, label, field, binding, nameOf),
    field.range && addNumber(gui, field.choices ? `${label} value` : label, field, binding),
  ]
  return () => updates.forEach((update) => update?.())
}
