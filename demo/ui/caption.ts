import { element } from './dom.js'

export const NIGHT_CAPTION =
  'The blur and the blue are the simulated eye: at night it loses sharpness and colour. Switch them off under Settings, Eye.'

export function showCaption(text: string): void {
  const caption = element('caption')
  if (caption.textContent !== text) caption.textContent = text
}
