import { MathUtils, type Camera } from 'three'
import { isFree } from './plan.js'

/** Metres and radians a second, and radians a pixel. */
const WALK_SPEED = 3.5
const TURN_SPEED = 1.6
const DRAG_SPEED = 0.004

const KEYS = ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight']

/** Walks a camera by keyboard, by dragging, and by a button to hold. */
export class Walker {
  enabled = true
  private readonly held = new Set<string>()

  /** `onInput` is called whenever the visitor takes the controls. */
  constructor(
    private readonly camera: Camera,
    view: HTMLElement,
    walkButton: HTMLElement,
    private readonly onInput: () => void,
  ) {
    addEventListener('keydown', (event) => {
      // Sliders and lists have their own use for these keys.
      const taken = event.target instanceof Element && event.target.matches('input, select, [role=slider]')
      if (KEYS.includes(event.code) && !taken && !event.ctrlKey && !event.metaKey) this.press(event.code)
    })
    addEventListener('keyup', (event) => this.held.delete(event.code))
    addEventListener('blur', () => this.held.clear())
    walkButton.onpointerdown = () => this.press('KeyW')
    walkButton.onpointerup = walkButton.onpointerleave = () => this.held.delete('KeyW')
    this.listenToDrags(view)
  }

  update(seconds: number): void {
    const { position, rotation } = this.camera
    const axis = (plus: string, minus: string): number =>
      Number(this.held.has(plus)) - Number(this.held.has(minus))
    const forward = Math.sign(axis('KeyW', 'KeyS') + axis('ArrowUp', 'ArrowDown'))
    const right = axis('KeyD', 'KeyA')
    // Short enough never to step through a wall.
    const stride = Math.min(WALK_SPEED * seconds, 0.5)
    rotation.y += axis('ArrowLeft', 'ArrowRight') * TURN_SPEED * seconds
    const x = position.x + stride * (right * Math.cos(rotation.y) - forward * Math.sin(rotation.y))
    const z = position.z - stride * (right * Math.sin(rotation.y) + forward * Math.cos(rotation.y))
    if (isFree(x, position.z)) position.x = x
    if (isFree(position.x, z)) position.z = z
  }

  private press(code: string): void {
    if (!this.enabled) return
    this.held.add(code)
    this.onInput()
  }

  private listenToDrags(view: HTMLElement): void {
    const { rotation } = this.camera
    let [lastX, lastY] = [0, 0]
    view.addEventListener('pointerdown', ({ clientX, clientY }) => ([lastX, lastY] = [clientX, clientY]))
    view.addEventListener('pointermove', ({ buttons, clientX, clientY }) => {
      if (this.enabled && buttons === 1) {
        this.onInput()
        rotation.y += (clientX - lastX) * DRAG_SPEED
        rotation.x = MathUtils.clamp(rotation.x + (clientY - lastY) * DRAG_SPEED, -1.4, 1.4)
      }
      ;[lastX, lastY] = [clientX, clientY]
    })
  }
}
