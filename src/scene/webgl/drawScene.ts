import type { Camera, Scene } from 'three'
import { erases } from '../../gpu/coverage.js'
import type { SceneDraw } from '../../gpu/Device.js'
import type { Target } from '../../gpu/Target.js'
import { renderExchanging, type Exchange } from '../../gpu/webgl/internals.js'
import type { WebGLDevice } from '../../gpu/webgl/WebGLDevice.js'
import { glslStandIn } from './SurfaceMaterial.js'

const OPAQUE = [0, 0, 0, 1]
const NO_STENCIL = [0]

/** Draws a scene into a target. */
export function drawScene(
  device: WebGLDevice,
  scene: Scene,
  camera: Camera,
  target: Target,
  how: SceneDraw,
): void {
  const { renderer, compiling } = device
  const gl = renderer.getContext() as WebGL2RenderingContext
  // Which stand-ins a scene needs shows only when it is drawn.
  device.compiling = false
  if (how.keepsColor) renderer.setRenderTarget(target)
  else device.clear(target)
  device.clearDepth()
  device.compiling = compiling
  if (target.stencilBuffer) {
    renderer.state.buffers.stencil.setMask(0xff)
    gl.clearBufferiv(gl.STENCIL, 0, NO_STENCIL)
  }
  if (how.clearColor !== null) gl.clearBufferfv(gl.COLOR, 0, how.clearColor.toArray(OPAQUE))

  const { shadowMap } = renderer
  const { autoUpdate, needsUpdate } = shadowMap
  const { standIns } = how
  const exchange: Exchange & { wipes: boolean | null } = {
    wipes: null,
    materialFor(object, material) {
      const role = how.roleOf(object, material)
      // Stand-ins need no copy of the scene to refract.
      if (role === null || (standIns !== null && renderer.getRenderTarget() !== target)) return null
      const drawn = role === 'itself' || standIns === null ? material : glslStandIn(standIns, material, role)
      exchange.wipes = role === 'occluder' && drawn === material ? erases(material) : null
      return how.twinOf?.(drawn) ?? drawn
    },
  }
  shadowMap.autoUpdate = shadowMap.needsUpdate = false
  try {
    renderExchanging(renderer, scene, camera, exchange)
  } finally {
    shadowMap.autoUpdate = autoUpdate
    shadowMap.needsUpdate = needsUpdate
  }
}
