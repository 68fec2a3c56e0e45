import { Layers, Matrix4, Scene, Vector4, type Camera, type Object3D, type RenderTarget } from 'three'

const MATRICES = ['matrixWorld', 'matrixWorldInverse', 'projectionMatrix', 'projectionMatrixInverse'] as const

/** A camera that is like another, but keeps a pose of its own, and sees every layer. */
function twinOf(camera: Camera): Camera {
  const layers = new Layers()
  layers.enableAll()
  const poses = Object.fromEntries(MATRICES.map((name) => [name, new Matrix4()]))
  return Object.create(
    camera,
    Object.getOwnPropertyDescriptors({ ...poses, layers, viewport: undefined, matrixWorldAutoUpdate: false }),
  )
}

/** One view that the game has drawn, and the objects in it that ignore the exposure. It is reused from frame to frame. */
export class Sighting {
  /** Holds those objects without being their parent, and has no light. */
  readonly scene = new Scene()
  /** The game's camera as it stood then. */
  eye: Camera | null = null
  camera: Camera | null = null
  /** Of the target, and the view's place in it, in pixels. */
  width = 0
  height = 0
  readonly viewport = new Vector4()
  private source: Scene | null = null
  private round = 0
  private count = 0
  /** The round in which each object was last added. */
  private readonly rounds = new WeakMap<Object3D, number>()

  shows(scene: Scene, camera: Camera, { width, height }: RenderTarget, viewport: Vector4): boolean {
    return (
      scene === this.source &&
      camera === this.camera &&
      width === this.width &&
      height === this.height &&
      viewport.equals(this.viewport)
    )
  }

  start(scene: Scene, camera: Camera, target: RenderTarget, viewport: Vector4): void {
    if (camera !== this.camera) this.eye = twinOf(camera)
    this.source = scene
    this.camera = camera
    this.width = target.width
    this.height = target.height
    this.viewport.copy(viewport)
    this.scene.fog = scene.fog
    this.count = 0
    this.round++
  }

  add(object: Object3D): void {
    const { eye, camera } = this
    if (eye && camera) for (const name of MATRICES) eye[name].copy(camera[name])
    if (this.rounds.get(object) === this.round) return
    this.rounds.set(object, this.round)
    this.scene.children[this.count++] = object
  }

  /** Call when every object has been added. */
  finish(): readonly Object3D[] {
    this.scene.children.length = this.count
    return this.scene.children
  }

  /** Lets go of the game's objects. */
  forget(): void {
    this.source = this.camera = this.eye = this.scene.fog = null
    this.scene.children.length = 0
  }
}
