import {
  AmbientLight,
  BoxGeometry,
  Color,
  DirectionalLight,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  OrthographicCamera,
  PerspectiveCamera,
  PlaneGeometry,
  Scene,
  SphereGeometry,
} from 'three'

export const SIZE = { width: 96, height: 64 }

export const glowing = (level: number) => new MeshBasicMaterial({ color: new Color(level, level, level) })

export function place<T extends Mesh>(mesh: T, x: number, y: number, z: number) {
  mesh.position.set(x, y, z)
  return mesh
}

/** A flat card that faces the camera. */
export const card = (material, width: number, height: number, x = 0, y = 0, z = 0) =>
  place(new Mesh(new PlaneGeometry(width, height), material), x, y, z)

/** Both see 6 by 4 units at z = 0. */
export function cameraOf(kind = 'perspective') {
  const camera =
    kind === 'perspective'
      ? new PerspectiveCamera(43.6, 1.5, 0.5, 50)
      : new OrthographicCamera(-3, 3, 2, -2, 0.5, 50)
  camera.position.z = 5
  return camera
}

export function sceneOf(objects, kind?: string) {
  const scene = new Scene()
  for (const object of objects) scene.add(object)
  return { scene, camera: cameraOf(kind) }
}

/** A lit ball and box and a bright panel, before a dim background. */
export function stillLife(kind?: string) {
  const sun = new DirectionalLight(0xffffff, 4)
  sun.position.set(1, 2, 2)
  const box = place(new Mesh(new BoxGeometry(), new MeshStandardMaterial({ color: 0x4080c0 })), 0.3, -0.8, 1)
  box.rotation.set(0.4, 0.6, 0)
  const ball = place(
    new Mesh(new SphereGeometry(1), new MeshStandardMaterial({ color: 0xc06030 })),
    -1.5,
    0,
    0,
  )
  const setup = sceneOf(
    [sun, new AmbientLight(0xffffff, 0.2), ball, box, card(glowing(40), 1.2, 1.6, 1.7, 0.7, -1)],
    kind,
  )
  setup.scene.background = new Color(0.03, 0.03, 0.04)
  return setup
}
