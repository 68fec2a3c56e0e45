import type { Camera, Object3D, Scene } from 'three'
import { Program, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { choice, either, integer, list, number } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { sceneFields } from '../../scene/sceneFields.js'
import { SurfacePass } from '../../scene/SurfacePass.js'
import { maskSource, type Detector, type MaskSource } from '../../frame/contracts/MaskSource.js'
import coverage from './coverage.frag'

/** The options of `taskMask()`. */
export interface TaskMaskOptions {
  /** The scene to draw again. */
  scene?: Scene | null
  /** The camera that the game draws it with. */
  camera?: Camera | null
  /** These and their descendants are marked. Default none. */
  objects?: readonly Object3D[]
  /** So is whatever has this layer enabled, 0 to 31. Default `null`. */
  layer?: number | null
  /** The share of a mask cell that they must cover, 0 (default: any of it) to 1. */
  threshold?: number
}

function createDetector(): Detector<Required<TaskMaskOptions>> {
  let task: Required<TaskMaskOptions>
  const pass = new SurfacePass(
    (object) => task.objects.includes(object) || (task.layer !== null && object.layers.isEnabled(task.layer)),
  )
  const surfaces = new Target('TaskSurfaces', {
    channels: 4,
    precision: 'byte',
    nearest: true,
    depthBuffer: true,
  })
  const program = new Program('TaskCoverage', coverage, {
    surfaces: uniform(surfaces.texture),
    side: uniform(0),
  })
  return {
    render(frame, source, { cell }, output) {
      const { gpu, layout, warnings } = frame
      task = source
      if (task.scene === null || task.camera === null) {
        warnings.once('taskMask() has no scene or no camera, so it marks nothing. Give it { scene, camera }.')
        gpu.clear(output)
        return
      }
      pass.render(frame, task.scene, task.camera, surfaces.overFrame(layout))
      program.uniforms.side.value = layout.cellPixels(cell)
      gpu.draw(program, output)
    },
  }
}

/** Marks the visible pixels of chosen meshes: the task map of Artusi et al., "Selective Tone Mapper". */
export function taskMask(options: TaskMaskOptions = {}): MaskSource {
  const fields = {
    ...sceneFields(),
    objects: list<Object3D>(
      [],
      'an array of Object3D',
      (item) => (item as Object3D | null)?.isObject3D === true,
    ),
    layer: either(choice(null), integer(0, 0, 31)),
    threshold: number(0, 0, 1),
  }
  return maskSource('taskMask', checked('taskMask', fields, options), createDetector)
}
