// What the node needs to know of the game's graph round it.
import {
  NodeUpdateType,
  NoToneMapping,
  PassNode,
  type Node,
  type TextureNode,
  type ToneMapping,
} from 'three/webgpu'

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

/** The nodes under `root` whose values depend on `node`, the nearest first. */
export function readersOf(root: Node | null | undefined, node: Node): Node[] {
  const readers: Node[] = []
  const known = new Map([[node, true]])
  function reads(one: Node): boolean {
    if (!known.has(one)) {
      known.set(one, false)
      if ([...one.getChildren()].filter(reads).length > 0) {
        known.set(one, true)
        readers.push(one)
      }
    }
    return known.get(one) === true
  }
  if (root) reads(root)
  return readers
}

/** Such a node, as a bloom, may read its input at any size. */
export const drawsPasses = (node: Node): boolean => node.updateBeforeType !== NodeUpdateType.NONE

/** The first curve that the readers apply. `inherited` is that of a `renderOutput()` which names none. */
export function curveAmong(readers: Node[], inherited: ToneMapping = NoToneMapping): ToneMapping {
  for (const reader of readers as { getToneMapping?(): ToneMapping | null }[]) {
    const curve = reader.getToneMapping ? (reader.getToneMapping() ?? inherited) : NoToneMapping
    if (curve !== NoToneMapping) return curve
  }
  return NoToneMapping
}
