/** An element with a class and children. Strings become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  element.className = className
  element.append(...children)
  return element
}

export function button(label: string, onClick?: () => void): HTMLButtonElement {
  return Object.assign(make('button', 'action', label), { type: 'button', onclick: onClick ?? null })
}

/** Leaves an element alone if it has that text already, so that a selection in it stays. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text
}

/** With a sign and one decimal, as stops are written. */
export const signed = (value: number): string => `${value <= -0.05 ? '−' : '+'}${Math.abs(value).toFixed(1)}`
