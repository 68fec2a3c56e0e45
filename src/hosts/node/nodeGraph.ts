// What the node needs to know of the game's graph round it.
import {
  NodeUpdateType,
  NoToneMapping,
  PassNode,
  type Node,
  type NodeBuilder,
  type TextureNode,
  type ToneMapping,
} from 'three/webgpu'
import { builtInputsOf } from '../../gpu/webgpu/internals.js'

/** The texture that is a node's value, if it is a plain pass or one of a pass's outputs, read pixel for pixel. */
export function textureOf(input: Node): TextureNode | null {
  const { prototype } = PassNode
  if (input instanceof PassNode)
    return input.setup === prototype.setup && input.scope === PassNode.COLOR ? input.getTextureNode() : null
  const { passNode, textureName } = input as { passNode?: Node; textureName?: string }
  const isOutput =
    passNode instanceof PassNode && prototype.getTextureNode.call(passNode, textureName) === input
  return isOutput ? (input as TextureNode) : null
}

/** The first scene pass that a node draws on. */
export function passUnder(input: Node): PassNode | null {
  let found: PassNode | null = null
  input.traverse((node) => {
    if ('isPassNode' in node) found ??= node as PassNode
  })
  return found
}

/** A node's inputs. With a builder, also what it was set up as: the body of an `Fn` is nowhere else. */
function inputsOf(node: Node, builder?: NodeBuilder): Node[] {
  // What one of three's curves is made of would pass for a curve of the game's own.
  const isOpened = builder !== undefined && !('getToneMapping' in node)
  return [...node.getChildren(), ...(isOpened ? builtInputsOf(builder, node) : [])]
}

/** `node` is what a swizzle or a wrapper stands for. */
interface Assignment {
  targetNode?: Node & { node?: Node }
}

/** The nodes under `root` whose values depend on `node`, the nearest first. */
export function readersOf(root: Node | null | undefined, node: Node, builder?: NodeBuilder): Node[] {
  const readers: Node[] = []
  const known = new Map([[node, true]])
  function reads(one: Node): boolean {
    if (!known.has(one)) {
      known.set(one, false)
      if (inputsOf(one, builder).filter(reads).length > 0) {
        known.set(one, true)
        readers.push(one)
        // Statements are visited in their order, so what follows finds the variable tainted.
        taint((one as Assignment).targetNode)
      }
    }
    return known.get(one) === true
  }
  function taint(target: Assignment['targetNode']): void {
    if (target === undefined) return
    known.set(target, true)
    if (!('isVarNode' in target)) taint(target.node)
  }
  if (root) reads(root)
  return readers
}

/** Such a node, as a bloom, may read its input at any size. */
export const drawsPasses = (node: Node): boolean => node.updateBeforeType !== NodeUpdateType.NONE

/** Nodes that hand a value on as it is, or only add to it or scale it, as a bloom or a vignette does. */
const HOLDS_NO_CURVE =
  /^(Var|Convert|Split|Join|Stack|Assign|Context|Isolate|Bypass|SubBuild|RTT|PassTexture|Texture|Bloom|ColorSpace)Node$/

function mayHoldCurve(node: Node): boolean {
  if ('isOperatorNode' in node) return Reflect.get(node, 'op') === '/'
  return !('isShaderCallNodeInternal' in node) && !HOLDS_NO_CURVE.test(node.type)
}

/**
 * The first curve that the readers apply, or null if they have none of three's but may have one of the game's own.
 * `inherited` is that of a `renderOutput()` which names none.
 */
export function curveAmong(readers: Node[], inherited: ToneMapping = NoToneMapping): ToneMapping | null {
  let isSure = true
  let isEncoded = false
  for (const reader of readers as (Node & { getToneMapping?(): ToneMapping | null })[]) {
    const curve = reader.getToneMapping ? (reader.getToneMapping() ?? inherited) : NoToneMapping
    if (curve !== NoToneMapping) return curve
    // No curve comes after the encoding.
    isEncoded ||= 'isRenderOutputNode' in reader
    isSure &&= isEncoded || reader.getToneMapping !== undefined || !mayHoldCurve(reader)
  }
  return isSure ? NoToneMapping : null
}
