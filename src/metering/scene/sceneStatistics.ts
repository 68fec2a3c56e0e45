import {
  PerspectiveCamera,
  type Camera,
  type Material,
  type MeshBasicMaterial,
  type Object3D,
  type Scene,
} from 'three'
import { Program, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import type { MeteringSource, Probe } from '../../frame/contracts/MeteringSource.js'
import { checked, madeBy } from '../../options/live.js'
import type { Frame } from '../../frame/Frame.js'
import type { StageSlot } from '../../frame/contracts/StageSlot.js'
import { LightSurvey } from './LightSurvey.js'
import { renderAgain } from '../../scene/renderAgain.js'
import sampleProbe from './sampleProbe.frag'
import { sceneFields } from '../../scene/sceneFields.js'
import type { SceneDraw } from '../../gpu/Device.js'
import copyFace from './copyFace.frag'

/** The options of `sceneStatistics()`. */
export interface SceneStatisticsOptions {
  /** The scene to draw again. */
  scene?: Scene | null
  /** The camera that the game draws it with. */
  camera?: Camera | null
}

/** Six faces of this side hold about as many texels as the paper's 64×32 sphere. */
const FACE = 20
/** Each face's pitch and yaw, in quarter turns. */
const TURNS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 0],
  [-1, 0],
]

/** Points and lines are sized in pixels, and one pixel of a face is a wide patch of the world. */
const isThin = (object: Object3D, material: Material): boolean =>
  'isPoints' in object ||
  'isLine' in object ||
  'isLineSegments2' in object ||
  (material as MeshBasicMaterial).wireframe

/** Looks all round the camera along the world's axes, so turning the head changes nothing. */
class SceneProbe implements Probe, SceneDraw {
  peak = 0
  readonly standIns = null
  readonly clearColor = null
  private unmetered: Frame['unmetered'] = null
  private readonly survey = new LightSurvey()
  private readonly eye = new PerspectiveCamera(90, 1)
  // WebGPU cannot clear part of a target, so each face is drawn by itself and then copied.
  private readonly face = new Target('ProbeFace', { channels: 4, nearest: true, depthBuffer: true }).sized(
    FACE,
    FACE,
  )
  private readonly faces = new Target('Probe', { channels: 4, nearest: true }).sized(
    TURNS.length * FACE,
    FACE,
  )
  private readonly copy = new Program('CopyFace', copyFace, { face: uniform(this.face.texture) })
  readonly sampler = new Program('SampleProbe', sampleProbe, {
    faces: uniform(this.faces.texture),
  })
  private nextFace = 0

  render(frame: Frame, { scene, camera }: Required<SceneStatisticsOptions>): Probe | null {
    if (scene === null || camera === null) {
      frame.warnings.once(
        'sceneStatistics() has no scene or no camera, so the frame is metered. Give it { scene, camera }.',
      )
      return null
    }
    this.peak = this.survey.peak(scene, camera, frame.unmetered)
    this.unmetered = frame.unmetered
    this.placeEye(camera)
    // One face a frame: adaptation is slower than the six frames that a round takes.
    const count = frame.cut || frame.onDemand || !frame.gpu.holds(this.faces) ? TURNS.length : 1
    for (let i = 0; i < count; i++) this.drawFace(frame, scene)
    return this
  }

  roleOf(object: Object3D, material: Material): 'itself' | null {
    return isThin(object, material) || this.unmetered?.has(material) ? null : 'itself'
  }

  private placeEye(camera: Camera): void {
    const { eye } = this
    const { near = 0.1, far = 2000 } = camera as Partial<PerspectiveCamera>
    eye.near = near > 0 ? near : 0.1
    eye.far = far
    eye.layers.mask = camera.layers.mask
    eye.position.setFromMatrixPosition(camera.matrixWorld)
    eye.updateProjectionMatrix()
  }

  private drawFace({ gpu }: Frame, scene: Scene): void {
    const { faces, nextFace } = this
    this.eye.rotation.set((TURNS[nextFace][0] * Math.PI) / 2, (TURNS[nextFace][1] * Math.PI) / 2, 0)
    renderAgain(gpu, scene, this.eye, this.face, this)
    gpu.drawPart(this.copy, faces, 'x', nextFace / TURNS.length, 1 / TURNS.length)
    if (!gpu.compiling) this.nextFace = (nextFace + 1) % TURNS.length
  }
}

const createProbe = (): SceneProbe => new SceneProbe()

function probe(this: Required<SceneStatisticsOptions>, slot: StageSlot, frame: Frame): Probe | null {
  return slot.get(createProbe).render(frame, this)
}

/** For `metering.source`: meters the 3D scene all round the camera, in place of the frame (Banterle et al., "CG-TMO", 3.4). */
export function sceneStatistics(options: SceneStatisticsOptions = {}): MeteringSource {
  return madeBy('sceneStatistics', checked('sceneStatistics', sceneFields(), options), { probe })
}
