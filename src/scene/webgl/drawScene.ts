import { CustomBlending, ZeroFactor, type Camera, type Material, type Scene, type WebGLRenderer } from 'three'
import type { SceneDraw } from '../../gpu/Device.js'
import type { Resources } from '../../gpu/Resources.js'

/**
 * Draws a scene into the bound target. Materials are exchanged draw by draw, and never on the game's objects,
 * where `material` may be an accessor with effects of its own.
 */
export function drawScene(
  renderer: WebGLRenderer,
  resources: Resources,
  scene: Scene,
  camera: Camera,
  how: SceneDraw,
): void {
  const { renderBufferDirect, shadowMap } = renderer
  const { autoUpdate, needsUpdate } = shadowMap
  const target = renderer.getRenderTarget()
  shadowMap.autoUpdate = shadowMap.needsUpdate = false
  renderer.renderBufferDirect = (eye, world, geometry, material, object, group) => {
    const role = how.roleOf(object, material)
    // Stand-ins need no copy of the scene to refract.
    if (role === null || (how.glslStandIn && renderer.getRenderTarget() !== target)) return
    const drawn = role === 'itself' ? material : (how.glslStandIn?.(material, role) ?? material)
    if (drawn !== material) resources.keep(drawn)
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
