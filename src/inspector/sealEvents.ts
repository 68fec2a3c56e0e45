const STARTS = ['pointerdown', 'mousedown', 'touchstart']
const ENDS = ['pointerup', 'mouseup', 'touchend', 'pointercancel', 'touchcancel']
const MOVES = ['pointermove', 'mousemove', 'touchmove']
const OTHERS = ['click', 'dblclick', 'contextmenu', 'wheel', 'keydown', 'keypress', 'input', 'paste', 'copy']

/**
 * Keeps the panel's keys and drags from the game. A key or a drag that began in the game still ends there,
 * or the player would walk on for ever.
 */
export function sealEvents(host: HTMLElement, panel: HTMLElement): void {
  const stop = (event: Event): void => event.stopPropagation()
  const heldKeys = new Set<string>()
  let isPressed = false
  for (const type of [...STARTS, ...OTHERS]) host.addEventListener(type, stop)
  for (const type of [...MOVES, ...ENDS]) host.addEventListener(type, (event) => isPressed && stop(event))
  host.addEventListener('pointerdown', () => (isPressed = true))
  // Only a pointer that arrives with a button down can be the game's.
  host.addEventListener('pointerenter', ({ buttons }) => (isPressed = buttons === 0))
  // lil-gui would start a drag of its own in a number, and wait for its end on the window.
  panel.addEventListener('mousedown', stop, true)
  // So would a wheel that only means to scroll.
  panel.addEventListener('wheel', stop, { capture: true, passive: true })

  panel.addEventListener('keydown', ({ code, repeat }) => repeat || heldKeys.add(code), true)
  // lil-gui stops every key on its way up, so the game's is sent again from outside.
  panel.addEventListener(
    'keyup',
    (event) => heldKeys.delete(event.code) || host.dispatchEvent(new KeyboardEvent('keyup', event)),
    true,
  )
  panel.addEventListener('keyup', stop)
}
