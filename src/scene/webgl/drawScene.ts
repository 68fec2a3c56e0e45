import { AddEquation, CustomBlending, ZeroFactor, type Camera, type Material, type Scene } from 'three'
import { erases } from '../../gpu/coverage.js'
import type { SceneDraw } from '../../gpu/Device.js'
import type { Target } from '../../gpu/Target.js'
import type { WebGLDevice } from '../../gpu/webgl/WebGLDevice.js'
import { glslStandIn } from './SurfaceMaterial.js'

const OPAQUE = [0, 0, 0, 1]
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
  device.clear(target)
  device.clearDepth()
  device.compiling = compiling
  if (target.stencilBuffer) {
    renderer.state.buffers.stencil.setMask(0xff)
    gl.clearBufferiv(gl.STENCIL, 0, NO_STENCIL)
  }
  if (how.clearColor !== null) gl.clearBufferfv(gl.COLOR, 0, how.clearColor.toArray(OPAQUE))

  const { renderBufferDirect, shadowMap } = renderer
  const { autoUpdate, needsUpdate } = shadowMap
  const { standIns } = how
  shadowMap.autoUpdate = shadowMap.needsUpdate = false
  renderer.renderBufferDirect = (eye, world, geometry, material, object, group) => {
    const role = how.roleOf(object, material)
    // Stand-ins need no copy of the scene to refract.
    if (role === null || (standIns !== null && renderer.getRenderTarget() !== target)) return
    const drawn = role === 'itself' || standIns === null ? material : glslStandIn(standIns, material, role)
    const hidesItself = role === 'occluder' && drawn === material
    if (hidesItself) {
      otherBlending.colorWrite = erases(material)
      swapBlending(material)
    }
    renderBufferDirect.call(renderer, eye, world, geometry, drawn, object, group)
    if (hidesItself) swapBlending(material)
  }
  try {
    renderer.render(scene, camera)
  } finally {
    renderer.renderBufferDirect = renderBufferDirect
    shadowMap.autoUpdate = autoUpdate
    shadowMap.needsUpdate = needsUpdate
  }
}

const otherBlending: Partial<Material> = {
  blending: CustomBlending,
  blendSrc: ZeroFactor,
  blendDst: ZeroFactor,
  blendSrcAlpha: null,
  blendDstAlpha: null,
  blendEquation: AddEquation,
  blendEquationAlpha: null,
  colorWrite: true,
}

/** Once, it makes a material write zeros. Twice, it leaves the material as it was. */
function swapBlending(material: Material): void {
  for (const key in otherBlending) {
    const value: unknown = Reflect.get(material, key)
    Reflect.set(material, key, Reflect.get(otherBlending, key))
    Reflect.set(otherBlending, key, value)
  }
}
