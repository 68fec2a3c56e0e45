import { MathUtils, PerspectiveCamera, Sphere, Vector3, type Box3 } from 'three'
import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'
import { HeldKeys } from '../HeldKeys.js'
import { createOrbit } from '../orbit.js'

/** In the model's radii: a second's walk, and how far ahead the camera then turns about. */
const WALK_SPEED = 0.4
const PIVOT = 0.02
/** From the front, and a little above. */
const TOWARD_CAMERA = new Vector3().setFromSphericalCoords(1, 1.3, 0)

/** Orbits a model, or walks into it. */
export class ModelCamera {
  readonly camera = new PerspectiveCamera(45)
  readonly orbit
  private readonly keys = new HeldKeys(['KeyW', 'KeyA', 'KeyS', 'KeyD'], element('walk-in'), () =>
    this.pullPivot(),
  )
  private readonly step = new Vector3()
  private radius = 1

  constructor(store: Store) {
    this.orbit = Object.assign(createOrbit(this.camera, store, 'game'), { zoomToCursor: true })
    store.watch(() => (this.keys.enabled = store.settings.page === 'game'))
  }

  /** Comes as near as it can with all of `bounds` in view. */
  frame(bounds: Box3): void {
    const { camera } = this
    const { center, radius } = bounds.getBoundingSphere(new Sphere())
    const half = bounds.getSize(new Vector3()).multiplyScalar(0.5)
    const slope = Math.tan(MathUtils.degToRad(camera.getEffectiveFOV() / 2))
    const { y: up, z: out } = TOWARD_CAMERA
    // The nearest corners, in the camera's own axes.
    const distances = [-half.y, half.y].map(
      (y) =>
        y * up + half.z * out + Math.max(half.x / camera.aspect, Math.abs(y * out - half.z * up)) / slope,
    )
    this.place(center.clone().addScaledVector(TOWARD_CAMERA, 1.05 * Math.max(...distances)), center, radius)
  }

  place(position: Vector3, target: Vector3, radius: number): void {
    const { camera, orbit } = this
    this.radius = radius
    Object.assign(camera, { near: radius / 500, far: radius * 50 }).position.copy(position)
    orbit.target.copy(target)
    orbit.update()
  }

  /** It walks where it looks, and through walls. */
  update(seconds: number): void {
    const { camera, keys, step } = this
    step.set(keys.axis('KeyD', 'KeyA'), 0, keys.axis('KeyS', 'KeyW')).applyQuaternion(camera.quaternion)
    camera.position.add(step.multiplyScalar(WALK_SPEED * this.radius * seconds))
    this.orbit.target.add(step)
  }

  /** From then on, dragging looks around. */
  private pullPivot(): void {
    const { camera, orbit } = this
    camera
      .getWorldDirection(orbit.target)
      .multiplyScalar(PIVOT * this.radius)
      .add(camera.position)
  }
}
