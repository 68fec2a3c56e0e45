import { buffer, code, screenCoordinate, vertexIndex } from 'three/tsl'
import { Node, TextureNode, type NodeBuilder, type Texture } from 'three/webgpu'
import type { Shader } from './Shader.js'
import { textureReaders } from './textureReaders.js'

/** A texture that the shader's own code reads. */
class Binding extends TextureNode {
  /** three would merge those that start with the same texture. */
  override getUniformHash(builder: NodeBuilder): string {
    return String(this.getHash(builder))
  }

  /** It needs no uv. */
  override setup(): null {
    return null
  }
}

/** Embeds a `Shader` in a node material. It is built for the kinds of texture that it is first given. */
export class ShaderNode extends Node {
  // A leading underscore keeps three from taking these for inputs, and sampling them.
  private readonly _data: Node
  private readonly _textures: TextureNode[]

  constructor(
    private readonly _shader: Shader,
    textures: readonly Texture[],
    private readonly _flipped: readonly boolean[],
    /** Given to a fragment shader in place of gl_FragCoord. */
    private readonly placeNode: Node | null = null,
  ) {
    super('vec4')
    this._data = buffer(_shader.data, 'vec4', _shader.data.length / 4) as unknown as Node
    this._textures = textures.map((one) => new Binding(one))
  }

  use(index: number, one: Texture): void {
    this._textures[index].value = one
  }

  override generate(builder: NodeBuilder): string {
    const { entry, samplers, stage, inWgsl } = this._shader
    const data = this._data.build(builder, 'property')
    const bound = this._textures.map((node) => node.build(builder, 'property') as string)
    const heads = inWgsl
      ? [
          `fn uniformData(index: i32) -> vec4f { return ${data}[index]; }`,
          ...samplers.map((name, i) =>
            textureReaders(builder, name, bound[i], this._textures[i].value, this._flipped[i]),
          ),
        ]
      : [
          `#define uniformData(index) ${data}[index]`,
          ...samplers.map((name, i) => `#define ${name} ${bound[i]}`),
        ]
    code(`\n${heads.join('\n')}\n${this._shader.code}\n`).build(builder)
    if (stage === 'vertex') return `${entry}(${vertexIndex.build(builder, 'int')})`
    // three counts its rows from the top on either back end.
    const place = this.placeNode ?? (inWgsl ? screenCoordinate : null)
    return `${entry}(${place?.build(builder, 'vec2') ?? 'gl_FragCoord.xy'})`
  }
}
