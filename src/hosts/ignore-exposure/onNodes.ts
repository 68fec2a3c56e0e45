import { float, materialEmissive, texture, vec2, vec3, vec4 } from 'three/tsl'
import {
  Node,
  NodeUpdateType,
  type Material,
  type NodeBuilder,
  type NodeFrame,
  type NodeMaterial,
  type Scene,
} from 'three/webgpu'
import type { Controls } from '../controls.js'
import { attach, type IgnoreExposureOptions, type Link } from './attach.js'

/** Stays inside a half float. */
const BRIGHTEST = 60000

/** The factor that the coming exposure will undo. It also tells the meter of each draw that uses it. */
class UnexposeNode extends Node {
  constructor(private readonly _link: Link) {
    super('float')
    this.updateType = NodeUpdateType.RENDER
  }

  /** three shares a shader between materials whose nodes have one key, and with it this node. */
  override customCacheKey(): number {
    return this.id
  }

  override setup(): Node {
    return texture(this._link.exposure, vec2(0.5)).a.pow(float(-this._link.share))
  }

  override update({ renderer, scene, camera }: NodeFrame): undefined {
    const target = renderer?.getRenderTarget()
    if (target && scene && camera) this._link.objects.sight(scene as Scene, camera, target, target.viewport)
  }
}

/** A classic material is drawn through a node material that is given all of its properties, these included. */
function patch(material: Material, link: Link): object {
  const gain = new UnexposeNode(link) as Node as Node<'float'>
  const unexposed = (light: Node): Node<'vec3'> =>
    vec3(light as Node<'vec3'>)
      .mul(gain)
      .min(BRIGHTEST)
  const { emissiveNode, fragmentNode, setupOutput } = material as Partial<NodeMaterial> & {
    emissiveNode?: Node
  }
  const shared = 'isNodeMaterial' in material ? {} : { customProgramCacheKey: keyed(material, gain.id) }
  if ('emissive' in material && !fragmentNode)
    return { ...shared, emissiveNode: unexposed(emissiveNode ?? materialEmissive) }
  return {
    ...shared,
    // As a property, it makes three update the material in every draw.
    unexposeNode: gain,
    // This runs before fog is mixed in.
    setupOutput(this: NodeMaterial, builder: NodeBuilder, color: Node<'vec4'>): Node {
      const finish = setupOutput ?? (Object.getPrototypeOf(this) as NodeMaterial).setupOutput
      return finish.call(this, builder, vec4(unexposed(color.rgb), color.a))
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
 * unlit material, and the emissive part of a lit one. Returns a function that undoes it.
 */
export function ignoreExposure(
  material: Material,
  effect: Controls,
  options: IgnoreExposureOptions = {},
): () => void {
  return attach(material, effect, options, patch, false)
}
