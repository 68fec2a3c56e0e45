import type { GUI } from 'three/addons/libs/lil-gui.module.min.js'
import { mergeOptions } from '../pipeline/mergeOptions.js'
import { button, make } from './dom.js'
import { fromText, partOf, toCode, toJson } from './optionsText.js'
import type { Subject } from './Subject.js'
import { addSection } from './widgets.js'

/** Adds the box through which options leave and come back. Returns what puts a text there and on the clipboard. */
export function addHandOver(gui: GUI, { effect, attempt }: Subject): (text: string) => void {
  const section = addSection(gui, 'Copy and paste')
  const box = Object.assign(make('textarea'), {
    ariaLabel: 'Options as text',
    placeholder: 'Paste options here',
    rows: 5,
    spellcheck: false,
  })
  const status = Object.assign(make('p'), { role: 'status' })

  async function copy(text: string): Promise<void> {
    section.open()
    box.value = text
    box.select()
    try {
      await navigator.clipboard.writeText(text)
      status.textContent = 'Copied to the clipboard.'
    } catch {
      status.textContent = 'The browser refused the clipboard. Copy the text from the box.'
    }
  }

  function apply(): void {
    // Text cannot name a texture or an operator, so the game's own stay.
    const paste = (): void =>
      effect.setOptions(mergeOptions(partOf(effect.getOptions(), true), fromText(box.value) ?? []))
    status.textContent = attempt(paste) ? 'Applied.' : ''
  }

  const actions = [
    button('Copy as code', () => copy(toCode('setOptions', effect.getOptions()))),
    button('Copy as JSON', () => copy(toJson(effect.getOptions()))),
    button('Apply', apply),
  ]
  section.$children.append(box, make('div', 'actions', ...actions), status)
  return copy
}
