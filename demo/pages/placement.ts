// A camera's place, as links hold it.
import { Euler, MathUtils, type Camera, type Vector3 } from 'three'
import type { Settings } from '../state/settings.js'

/** With three decimals, a copied view would be a tenth of a pixel off, and its edges would alias differently. */
const rounded = (value: number): number => Number(MathUtils.clamp(value, -1000, 1000).toFixed(5)) + 0

/** `target` is the point that it orbits, if any. */
export function placementOf({ position, quaternion }: Camera, target?: Vector3): Partial<Settings> {
  const { x: pitch, y: yaw } = new Euler().setFromQuaternion(quaternion, 'YXZ')
  const values = {
    x: position.x,
    y: position.y,
    z: position.z,
    yaw,
    pitch,
    distance: target?.distanceTo(position) ?? 1,
  }
  return {
    placed: true,
    ...Object.fromEntries(Object.entries(values).map(([key, value]) => [key, rounded(value)])),
  }
}

export function place(camera: Camera, { x, y, z, yaw, pitch, distance }: Settings, target?: Vector3): void {
  camera.position.set(x, y, z)
  camera.rotation.set(pitch, yaw, 0, 'YXZ')
  if (target) camera.getWorldDirection(target).multiplyScalar(distance).add(camera.position)
}
