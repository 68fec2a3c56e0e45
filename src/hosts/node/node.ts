import { passTexture, rtt } from 'three/tsl'
import {
  HalfFloatType,
  Node,
  NoToneMapping,
  type NodeMaterial,
  NodeUpdateType,
  type NodeBuilder,
  type NodeFrame,
  type PassNode,
  REVISION,
  type ToneMapping,
  type TextureNode,
  type WebGPURenderer,
} from 'three/webgpu'
import { speaksWgsl } from '../../gpu/webgpu/capabilities.js'
import { isFamiliar, pipelineMaterial } from '../../gpu/webgpu/internals.js'
import { failure } from '../../messages.js'
import type { SelectiveToneMappingOptions } from '../../pipeline/settings.js'
import { addControls, type Controls } from '../controls.js'
import { curveAmong, drawsPasses, passUnder, readersOf, textureOf } from './nodeGraph.js'
import { NodeHost, requireNodeRenderer } from './NodeHost.js'

type ColorNode = Node<'vec4'>

/** A shader can hold one composite, since their names would clash. */
const inlinedIn = new WeakSet<NodeBuilder>()

/** Local tone mapping with any operator, for WebGPURenderer's `RenderPipeline`. */
export class SelectiveToneMappingNode extends (Node as unknown as new (
  type: string,
) => ColorNode & Controls) {
  // A leading underscore keeps three from taking these for inputs.
  private readonly _host: NodeHost
  private readonly _pass: PassNode | null
  /** Draws an input that is not a texture into one. */
  private readonly _drawn: TextureNode | null = null
  private readonly _output: TextureNode
  /** The pipeline's graph in which the curve was last looked for. */
  private _graph: WeakRef<Node> | null = null
  /** Set on a three that it cannot draw with. */
  private _passesThrough = false
  private readonly inputNode: TextureNode | null = null

  /** `input` is a pass, or any colour node. */
  constructor(input?: Node, options: SelectiveToneMappingOptions = {}) {
    super('vec4')
    if (input !== undefined && !input?.isNode)
      throw failure('the first argument must be a node, such as pass(scene, camera). Options come second.')
    this._host = new NodeHost(options)
    this._pass = input ? passUnder(input) : null
    // Up to r185 these replace three's defaults, so the target would be 8-bit unless its type is named.
    const format = { type: HalfFloatType, depthBuffer: false }
    if (input) this.inputNode = textureOf(input) ?? (this._drawn = rtt(input, null, null, format))
    this._output = passTexture(this as unknown as PassNode, this._host.output.texture)
    this.updateBeforeType = NodeUpdateType.FRAME
    // three reads all of a node's own properties in search of inputs, so the controls are inherited.
    const controls = Object.create(Object.getPrototypeOf(this))
    addControls(controls, this._host)
    Object.setPrototypeOf(this, controls)
  }

  /** The mapped picture as a texture, for nodes that sample their input, such as `fxaa()`. */
  getTextureNode(): TextureNode {
    this._host.needsOutput = true
    return this._output
  }

  /** Builds the shaders of the present options ahead of the first frame. */
  async compileAsync(renderer: WebGPURenderer): Promise<void> {
    await this._host.compileOn(renderer, this.requireInput().value, this._pass)
  }

  override setup(builder: NodeBuilder): Node {
    const { renderer } = builder
    requireNodeRenderer(renderer)
    const input = this.requireInput()
    input.build(builder)
    if (this._passesThrough || !isFamiliar(builder)) return this.passThrough(input)

    const material = pipelineMaterial(builder)
    const readers = readersOf(material?.fragmentNode, this)
    const { getUV } = builder.context as { getUV?: unknown }
    // Inlined, it can give a pixel only where that is drawn.
    const isReadInPlace = builder.material === material && !getUV && !readers.some(drawsPasses)
    const isFree = speaksWgsl(renderer as WebGPURenderer) && isReadInPlace && !inlinedIn.has(builder)
    const inlined = isFree ? this._host.inline(input.value) : null
    if (inlined !== null) inlinedIn.add(builder)
    return inlined ?? this.getTextureNode()
  }

  /** Only now has every `Fn` been run, so that all the readers can be found. */
  override analyze(builder: NodeBuilder, output?: Node | null): void {
    super.analyze(builder, output)
    const { input } = this._host
    const graph = pipelineMaterial(builder)?.fragmentNode
    // One graph builds several shaders, and not all of them can see its curve.
    const isKnown = graph === this._graph?.deref() && (input.gameCurve ?? NoToneMapping) !== NoToneMapping
    if (!graph || isKnown) return
    this._graph = new WeakRef(graph)
    const roots = new Set([(builder.material as NodeMaterial | null)?.fragmentNode, graph])
    const readers = [...roots].flatMap((root) => readersOf(root, this, builder))
    input.gameCurve = curveAmong(readers, (builder.context as { toneMapping?: ToneMapping }).toneMapping)
  }

  override updateBefore(frame: NodeFrame): undefined {
    const input = this.requireInput()
    const source = this._drawn ?? this._pass
    if (source !== null) frame.updateBeforeNode(source)
    if (this._passesThrough) this._output.value = input.value
    else this._host.map(frame.renderer as WebGPURenderer, input.value, this._pass, frame.time)
  }

  /** Frees the GPU memory. The input is the game's, and is left alone. */
  override dispose(): void {
    this._host.dispose()
    this._drawn?.dispose()
    super.dispose()
  }

  private passThrough(input: TextureNode): TextureNode {
    const message = `three r${REVISION} builds shaders in a way that this release does not know, so the picture passes through unmapped. Update selective-tone-mapping, or use three r183 to r188.`
    this._host.report(failure(message))
    this._passesThrough = true
    this._output.value = input.value
    return input
  }

  private requireInput(): TextureNode {
    if (this.inputNode === null)
      throw failure('the node has no input. Give it one, as in selectiveAshikhmin(pass(scene, camera)).')
    return this.inputNode
  }
}

/** Ashikhmin's local tone mapping, for WebGPURenderer's `RenderPipeline`. */
export class SelectiveAshikhminNode extends SelectiveToneMappingNode {}

/** As `selectiveAshikhmin()`, with a choice of `operator`. */
export function selectiveToneMapping(
  input?: Node,
  options?: SelectiveToneMappingOptions,
): SelectiveToneMappingNode {
  return new SelectiveToneMappingNode(input, options)
}

/**
 * Local tone mapping and automatic exposure for WebGPURenderer. `input` is a pass or any colour node.
 *
 * @example
 * ```ts
 * import { selectiveAshikhmin } from 'selective-tone-mapping/webgpu'
 * import { pass } from 'three/tsl'
 *
 * pipeline.outputNode = selectiveAshikhmin(pass(scene, camera))
 * ```
 */
export function selectiveAshikhmin(
  input?: Node,
  options?: SelectiveToneMappingOptions,
): SelectiveAshikhminNode {
  return new SelectiveAshikhminNode(input, options)
}
