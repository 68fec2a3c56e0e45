import { CustomBlending, ZeroFactor, type Camera, type Material, type Scene } from 'three'
import type { SceneDraw } from '../../gpu/Device.js'
import type { Target } from '../../gpu/Target.js'
import type { WebGLDevice } from '../../gpu/webgl/WebGLDevice.js'

const OPAQUE = [0, 0, 0, 1]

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
  if (how.clearColor !== null) gl.clearBufferfv(gl.COLOR, 0, how.clearColor.toArray(OPAQUE))

  const { renderBufferDirect, shadowMap } = renderer
  const { autoUpdate, needsUpdate } = shadowMap
  shadowMap.autoUpdate = shadowMap.needsUpdate = false
  renderer.renderBufferDirect = (eye, world, geometry, material, object, group) => {
    const role = how.roleOf(object, material)
    // Stand-ins need no copy of the scene to refract.
    if (role === null || (how.glslStandIn && renderer.getRenderTarget() !== target)) return
    const drawn = role === 'itself' ? material : (how.glslStandIn?.(material, role) ?? material)
    if (drawn !== material) device.keep(drawn)
    const erases = role === 'occluder' && drawn === material
    if (erases) swapBlending(material)
    renderBufferDirect.call(renderer, eye, world, geometry, drawn, object, group)
    if (erases) swapBlending(material)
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
}

/** Once, it makes a material write zeros. Twice, it leaves the material as it was. */
function swapBlending(material: Material): void {
  for (const key in otherBlending) {
    const value: unknown = Reflect.get(material, key)
    Reflect.set(material, key, Reflect.get(otherBlending, key))
    Reflect.set(otherBlending, key, value)
  }
}
