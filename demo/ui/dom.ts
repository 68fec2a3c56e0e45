export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T
}

/** Shows what went wrong until the next message, or a click on it. An empty text clears it. */
export function showMessage(text: string): void {
  const message = element('message')
  message.textContent = text
  message.hidden = text === ''
  message.onclick = () => showMessage('')
}

/** Resolves to whether the browser allowed it. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    return false
  }
}
