import { MathUtils, type Camera } from 'three'
import { HeldKeys } from '../HeldKeys.js'
import { isFree } from './plan.js'

/** Metres and radians a second, and radians a pixel. */
const WALK_SPEED = 3.5
const TURN_SPEED = 1.6
const DRAG_SPEED = 0.004

const KEYS = ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight']

/** Walks a camera by keyboard, by dragging, and by a button to hold. */
export class Walker {
  readonly keys: HeldKeys

  /** `onInput` is called whenever the visitor takes the controls. */
  constructor(
    private readonly camera: Camera,
    view: HTMLElement,
    walkButton: HTMLElement,
    private readonly onInput: () => void,
  ) {
    this.keys = new HeldKeys(KEYS, walkButton, onInput)
    this.listenToDrags(view)
  }

  update(seconds: number): void {
    const { position, rotation } = this.camera
    const { keys } = this
    const forward = Math.sign(keys.axis('KeyW', 'KeyS') + keys.axis('ArrowUp', 'ArrowDown'))
    const right = keys.axis('KeyD', 'KeyA')
    // Short enough never to step through a wall.
    const stride = Math.min(WALK_SPEED * seconds, 0.5)
    rotation.y += keys.axis('ArrowLeft', 'ArrowRight') * TURN_SPEED * seconds
    const x = position.x + stride * (right * Math.cos(rotation.y) - forward * Math.sin(rotation.y))
    const z = position.z - stride * (right * Math.sin(rotation.y) + forward * Math.cos(rotation.y))
    if (isFree(x, position.z)) position.x = x
    if (isFree(position.x, z)) position.z = z
  }

  private listenToDrags(view: HTMLElement): void {
    const { rotation } = this.camera
    let [lastX, lastY] = [0, 0]
    view.addEventListener('pointerdown', ({ clientX, clientY }) => ([lastX, lastY] = [clientX, clientY]))
    view.addEventListener('pointermove', ({ buttons, clientX, clientY }) => {
      if (this.keys.enabled && buttons === 1) {
        this.onInput()
        rotation.y += (clientX - lastX) * DRAG_SPEED
        rotation.x = MathUtils.clamp(rotation.x + (clientY - lastY) * DRAG_SPEED, -1.4, 1.4)
      }
      ;[lastX, lastY] = [clientX, clientY]
    })
  }
}
