// Every patch of WebGLRenderer that the device makes, and every use of what three does not document.
// test/hosts/internals.test.ts checks each.
import {
  AddEquation,
  Color,
  CustomBlending,
  ZeroFactor,
  type Camera,
  type Material,
  type Object3D,
  type Scene,
  type WebGLRenderer,
} from 'three'

/** The handles that three keeps for a texture and a target. */
interface Handles {
  __webglTexture?: WebGLTexture
  __webglDepthbuffer?: WebGLRenderbuffer
  __webglFramebuffer?: WebGLFramebuffer
}

/** three has no way to lend one target's depth buffer to another. */
export const handlesOf = (renderer: WebGLRenderer, resource: object): Handles =>
  renderer.properties.get(resource) as Handles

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

/** Says what becomes of each draw of a scene. */
export interface Exchange {
  /** The material to draw in place of this one, or null to draw nothing. */
  materialFor(object: Object3D, material: Material): Material | null
  /** For the material that was last returned: null to draw it as it is, or else whether it wipes out the colour behind it. */
  readonly wipes: boolean | null
}

/**
 * Renders a scene with its materials exchanged draw by draw, and never on the game's objects, where `material` may be an
 * accessor with effects of its own. Two of the renderer's methods are wrapped for the length of the call.
 */
export function renderExchanging(
  renderer: WebGLRenderer,
  scene: Scene,
  camera: Camera,
  exchange: Exchange,
): void {
  const { renderBufferDirect, state } = renderer
  const { setMaterial } = state
  // In GL's state and not on the material, whose blending is part of three's key for its program.
  state.setMaterial = (material, ...rest) => {
    setMaterial(material, ...rest)
    if (exchange.wipes === null) return
    Reflect.apply(state.setBlending, state, TO_ZERO)
    state.buffers.color.setMask(exchange.wipes)
  }
  renderer.renderBufferDirect = (eye, world, geometry, material, object, group) => {
    const drawn = exchange.materialFor(object, material)
    if (drawn !== null) renderBufferDirect.call(renderer, eye, world, geometry, drawn, object, group)
  }
  try {
    renderer.render(scene, camera)
  } finally {
    renderer.renderBufferDirect = renderBufferDirect
    state.setMaterial = setMaterial
  }
}
