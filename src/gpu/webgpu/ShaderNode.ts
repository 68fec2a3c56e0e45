import { buffer, texture } from 'three/tsl'
import { Node, type NodeBuilder, type Texture, type TextureNode } from 'three/webgpu'
import { addCode, bind, fragmentPlace, vertexIndex } from './internals.js'
import type { Shader } from './Shader.js'
import { textureReaders } from './textureReaders.js'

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
    this._textures = textures.map((one) => texture(one))
  }

  use(index: number, one: Texture): void {
    this._textures[index].value = one
  }

  override generate(builder: NodeBuilder): string {
    const { code, entry, samplers, stage, inWgsl } = this._shader
    const data = bind(builder, this._data, 'buffer')
    const bound = this._textures.map((node) => bind(builder, node, 'texture'))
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
    addCode(builder, this, `\n${heads.join('\n')}\n${code}\n`)
    if (stage === 'vertex') return `${entry}(${inWgsl ? 'i32' : 'int'}(${vertexIndex(builder)}))`
    return `${entry}(${this.placeNode?.build(builder, 'vec2') ?? fragmentPlace(builder)})`
  }
}
