import { createInspector } from 'selective-tone-mapping/inspector'
import { expect, onTestFinished } from 'vitest'

/** An inspector with every section open, and the means to use it as a person would. */
export function inspect(effect, options?) {
  const inspector = createInspector(effect, options)
  onTestFinished(() => inspector.dispose())
  const root = inspector.element.shadowRoot
  const all = (selector: string) => [...root.querySelectorAll(selector)]
  for (const heading of all('.heading[aria-expanded=false]')) heading.click()
  const field = (label: string, selector = 'input:not([type=range]), select') =>
    all('.row')
      .findLast((row) => row.querySelector('.label').textContent === label)
      .querySelector(selector)
  return {
    ...inspector,
    root,
    all,
    field,
    button: (label: string) => all('button').findLast((one) => one.textContent.startsWith(label)),
    type(label: string, value) {
      Object.assign(field(label), { value }).dispatchEvent(new Event('change'))
    },
    says: (text: string | RegExp) => expect.poll(() => root.textContent, { timeout: 20_000 }).toMatch(text),
  }
}
