import {
  CubeCamera,
  CubeTexture,
  HalfFloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  RGBAFormat,
  WebGLCubeRenderTarget,
  WebGLRenderTarget,
  type Vector3Like,
  type WebGLRenderer,
} from 'three'
import { isSoftware } from '../../benchmark/timers.js'
import { toTexture, type HdrImage } from '../../images/HdrImage.js'
import { Hall } from './Hall.js'
import { HALL_SCALE } from './plan.js'

let hall: Hall | undefined

/** The pixels come back to the CPU, so that either renderer can use them. */
function readImage(renderer: WebGLRenderer, target: WebGLRenderTarget, face?: number): HdrImage {
  const { width, height } = target
  const data = new Uint16Array(4 * width * height)
  renderer.readRenderTargetPixels(target, 0, 0, width, height, data, face)
  return { width, height, data, pixelAspect: 1, scale: HALL_SCALE, clamped: 0 }
}

function withHall<T>(renderer: WebGLRenderer, hour: number, capture: (hall: Hall) => T): T {
  const { autoClear } = renderer
  hall ??= new Hall()
  hall.setHour(hour)
  renderer.autoClear = true
  try {
    return capture(hall)
  } finally {
    renderer.autoClear = autoClear
    renderer.setRenderTarget(null)
  }
}

/** The Hall all round a place, in physical units. */
export function captureCube(renderer: WebGLRenderer, hour: number, place: Vector3Like): CubeTexture {
  return withHall(renderer, hour, ({ scene }) => {
    // A software driver takes seconds over the larger one.
    const target = new WebGLCubeRenderTarget(isSoftware(renderer) ? 512 : 1024, { type: HalfFloatType })
    const camera = new CubeCamera(0.15, 1000, target)
    camera.position.copy(place)
    camera.update(renderer, scene)
    const faces = [0, 1, 2, 3, 4, 5].map((face) =>
      toTexture(readImage(renderer, target as unknown as WebGLRenderTarget, face)),
    )
    target.dispose()
    const cube = new CubeTexture(
      faces,
      undefined,
      undefined,
      undefined,
      LinearFilter,
      LinearMipmapLinearFilter,
      RGBAFormat,
      HalfFloatType,
    )
    return Object.assign(cube, { needsUpdate: true })
  })
}

/** A still of the Hall from its floor, with sunlit windows on both sides. */
export function captureStill(renderer: WebGLRenderer): HdrImage {
  return withHall(renderer, 14, ({ scene, camera }) => {
    const target = new WebGLRenderTarget(1500, 1200, {
      type: HalfFloatType,
      samples: isSoftware(renderer) ? 0 : 4,
    })
    Object.assign(camera, { aspect: target.width / target.height, fov: 58 }).updateProjectionMatrix()
    camera.position.set(0, 1.7, -5)
    camera.rotation.set(0.16, 0, 0)
    renderer.setRenderTarget(target)
    renderer.render(scene, camera)
    const image = readImage(renderer, target)
    target.dispose()
    return image
  })
}
