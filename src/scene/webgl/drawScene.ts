import { AddEquation, Color, CustomBlending, ZeroFactor, type Camera, type Scene } from 'three'
import { erases } from '../../gpu/coverage.js'
import type { SceneDraw } from '../../gpu/Device.js'
import type { Target } from '../../gpu/Target.js'
import type { WebGLDevice } from '../../gpu/webgl/WebGLDevice.js'
import { glslStandIn } from './SurfaceMaterial.js'

const OPAQUE = [0, 0, 0, 1]
/** The arguments of `setBlending()`, whose types lack the last two. */
const TO_ZERO = [
  CustomBlending,
  AddEquation,
  ZeroFactor,
  ZeroFactor,
  null,
  null,
  null,
  /* @__PURE__ */ new Color(0, 0, 0),
  0,
]
const NO_STENCIL = [0]

/**
 * Draws a scene into a target. Materials are exchanged draw by draw, and never on the game's objects,
 * where `material` may be an accessor with effects of its own.
 */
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

  const { renderBufferDirect, shadowMap, state } = renderer
  const { setMaterial } = state
  const { autoUpdate, needsUpdate } = shadowMap
  const { standIns } = how
  let hidesItself = false
  shadowMap.autoUpdate = shadowMap.needsUpdate = false
  // In GL's state and not on the material, whose blending is part of three's key for its program.
  state.setMaterial = (material, ...rest) => {
    setMaterial(material, ...rest)
    if (!hidesItself) return
    Reflect.apply(state.setBlending, state, TO_ZERO)
    state.buffers.color.setMask(erases(material))
  }
  renderer.renderBufferDirect = (eye, world, geometry, material, object, group) => {
    const role = how.roleOf(object, material)
    // Stand-ins need no copy of the scene to refract.
    if (role === null || (standIns !== null && renderer.getRenderTarget() !== target)) return
    const drawn = role === 'itself' || standIns === null ? material : glslStandIn(standIns, material, role)
    hidesItself = role === 'occluder' && drawn === material
    renderBufferDirect.call(renderer, eye, world, geometry, drawn, object, group)
  }
  try {
    renderer.render(scene, camera)
  } finally {
    renderer.renderBufferDirect = renderBufferDirect
    state.setMaterial = setMaterial
    shadowMap.autoUpdate = autoUpdate
    shadowMap.needsUpdate = needsUpdate
  }
}
