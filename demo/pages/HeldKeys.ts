/** The keys that are down, of those that move a camera. Holding a button counts as W. */
export class HeldKeys {
  enabled = true
  private readonly held = new Set<string>()

  /** `onPress` is called whenever the visitor takes the controls. */
  constructor(
    codes: string[],
    walkButton: HTMLElement,
    private readonly onPress: () => void,
  ) {
    // In the capture phase, since the Settings panel keeps key events to itself.
    const onKeyDown = (event: KeyboardEvent): void => {
      // Text fields have their own use for every key, and lists and sliders for the arrows.
      const owners = event.code.startsWith('Arrow')
        ? 'input:not([type=checkbox]), select, textarea, [role=slider]'
        : 'input:not([type=range], [type=checkbox]), textarea'
      // The inspector's fields are in a shadow root.
      const [target] = event.composedPath()
      const taken = target instanceof Element && target.matches(owners)
      if (!this.enabled || !codes.includes(event.code) || taken || event.ctrlKey || event.metaKey) return
      // A list would jump to the choice that starts with this letter.
      event.preventDefault()
      this.press(event.code)
    }
    addEventListener('keydown', onKeyDown, true)
    addEventListener('keyup', (event) => this.held.delete(event.code), true)
    addEventListener('blur', () => this.held.clear())
    walkButton.onpointerdown = () => this.press('KeyW')
    walkButton.onkeydown = ({ key }) => void ((key === ' ' || key === 'Enter') && this.press('KeyW'))
    walkButton.onkeyup = ({ key }) => void ((key === ' ' || key === 'Enter') && this.held.delete('KeyW'))
    walkButton.onpointerup = walkButton.onpointerleave = walkButton.onblur = () => this.held.delete('KeyW')
  }

  /** 1, -1 or 0. */
  axis(plus: string, minus: string): number {
    return Number(this.held.has(plus)) - Number(this.held.has(minus))
  }

  private press(code: string): void {
    if (!this.enabled) return
    this.held.add(code)
    this.onPress()
  }
}
