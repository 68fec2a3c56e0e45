import {
  emissive,
  float,
  materialEmissive,
  output,
  smoothstep,
  texture,
  uniform,
  vec2,
  vec3,
  vec4,
} from 'three/tsl'
import {
  Node,
  NodeUpdateType,
  type ArrayCamera,
  type Material,
  type NodeBuilder,
  type NodeFrame,
  type NodeMaterial,
  type Scene,
} from 'three/webgpu'
import type { Controls } from '../controls.js'
import { attach, seenMarkOf, type IgnoreExposureOptions, type Link } from './attach.js'

/** Stays inside a half float. */
const BRIGHTEST = 60000

/** The factor that the coming exposure will undo. It also tells the meter of each draw that uses it. */
class UnexposeNode extends Node {
  constructor(private readonly _link: Link) {
    super('float')
    this.updateType = NodeUpdateType.OBJECT
  }

  /** three shares a shader between materials whose nodes have one key, and with it this node. */
  override customCacheKey(): number {
    return this.id
  }

  override setup(): Node {
    return texture(this._link.exposure, vec2(0.5)).a.pow(float(-this._link.share))
  }

  override update({ renderer, object, scene, camera }: NodeFrame): undefined {
    const { objects } = this._link
    const target = renderer?.getRenderTarget()
    if (!target || !object || !scene || !camera) return
    const { cameras } = camera as Partial<ArrayCamera>
    if (!cameras?.length) return void objects.sight(object, scene as Scene, camera, target, target.viewport)
    // One draw serves all the cameras of an array.
    for (const eye of cameras) {
      if (object.layers.test(eye.layers))
        objects.sight(object, scene as Scene, eye, target, eye.viewport ?? target.viewport)
    }
  }
}

const isOutput = (node: Node): boolean => node === (output as Node) || 'isOutputStructNode' in node
const mayReadOutput = (node: Node): boolean => isOutput(node) || 'isShaderCallNodeInternal' in node

function holds(root: Node, test: (node: Node) => boolean): boolean {
  let found = false
  root.traverse((node) => (found ||= test(node)))
  return found
}

/** As `stmMarkFor()` in unexposed.glsl. */
const emittedShareOf = (whole: Node<'vec3'>): Node<'float'> =>
  smoothstep(0.4, 0.85, emissive.dot(vec3(1)).div(whole.dot(vec3(1)).add(1e-9)))

/** A classic material is drawn through a node material that is given all of its properties, these included. */
function patch(material: Material, link: Link): object {
  const gain = new UnexposeNode(link) as Node as Node<'float'>
  const unexposed = (light: Node): Node<'vec3'> =>
    vec3(light as Node<'vec3'>)
      .mul(gain)
      .min(BRIGHTEST)
  const { emissiveNode, fragmentNode, outputNode, setupOutput } = material as Partial<NodeMaterial> & {
    emissiveNode?: Node
  }
  const shared = 'isNodeMaterial' in material ? {} : { customProgramCacheKey: keyed(material, gain.id) }
  const isLit = 'emissive' in material
  const mark = uniform(0).onObjectUpdate(() => seenMarkOf(material))
  // An output that does not read the material's own result replaces it. Inside an `Fn`, that read cannot be seen.
  if (outputNode && !fragmentNode && !holds(outputNode, isLit ? mayReadOutput : isOutput)) {
    const color = vec4(outputNode as Node<'vec4'>)
    return { ...shared, outputNode: vec4(unexposed(color.rgb), color.a.add(mark)) }
  }
  const onlyEmits = isLit && !fragmentNode
  return {
    ...shared,
    // As a property, the node makes three update the material in every draw.
    ...(onlyEmits ? { emissiveNode: unexposed(emissiveNode ?? materialEmissive) } : { unexposeNode: gain }),
    // This runs before fog is mixed in.
    setupOutput(this: NodeMaterial, builder: NodeBuilder, color: Node<'vec4'>): Node {
      const finish = setupOutput ?? (Object.getPrototypeOf(this) as NodeMaterial).setupOutput
      const marked = onlyEmits
        ? vec4(color.rgb, color.a.add(mark.mul(emittedShareOf(color.rgb))))
        : vec4(unexposed(color.rgb), color.a.add(mark))
      return finish.call(this, builder, marked)
    },
  }
}

/** Older releases of three leave a classic material's nodes out of its key. */
function keyed(material: Material, id: number): () => string {
  const { customProgramCacheKey } = material
  return () => `${customProgramCacheKey.call(material)} ${id}`
}

/**
 * Makes a material's own light look the same at any exposure, and keeps it from the meter: the whole colour of an
 * unlit material, and the emissive part of a lit one. Its later clones do the same. Returns a function that undoes it.
 *
 * @example
 * ```ts
 * import { ignoreExposure } from 'selective-tone-mapping/webgpu'
 *
 * const undo = ignoreExposure(material, effect)
 * ```
 */
export function ignoreExposure(
  material: Material,
  effect: Controls,
  options: IgnoreExposureOptions = {},
): () => void {
  return attach(material, effect, options, { takesNodes: true, patch })
}
