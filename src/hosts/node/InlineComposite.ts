import { uv } from 'three/tsl'
import { DataTexture, LinearFilter, type Texture } from 'three/webgpu'
import { INPUT_BUFFER } from '../../display/Composite.js'
import { assemble, type Glsl, type Uniforms } from '../../gpu/glsl.js'
import { sampler, uniform } from '../../gpu/Program.js'
import { Shader } from '../../gpu/webgpu/Shader.js'
import { ShaderNode } from '../../gpu/webgpu/ShaderNode.js'
import main from './inline.frag'

/**
 * The composite as part of the next node's own WGSL, which spares a full-size target and a pass.
 * That shader is the game's and is not built again, so for any other options it reads a picture drawn ahead.
 */
export class InlineComposite {
  readonly node: ShaderNode
  private readonly shader: Shader
  private readonly own = { inputBuffer: sampler(), drawn: sampler(), isDrawn: uniform(true) }
  private readonly uniforms: Uniforms
  /** Of the same kind as the passes' textures, which do not exist yet. */
  private readonly blank = new DataTexture(new Uint8Array(4), 1, 1)

  constructor(
    readonly source: Glsl,
    uniforms: Uniforms,
    input: Texture,
  ) {
    Object.assign(this.blank, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true })
    this.uniforms = { ...uniforms, ...this.own }
    this.shader = new Shader('fragment', assemble([INPUT_BUFFER, source, main]), {}, true)
    const textures = this.shader.samplers.map((name) => (name === 'inputBuffer' ? input : this.blank))
    // three has drawn these two.
    const flipped = this.shader.samplers.map((name) => name === 'inputBuffer' || name === 'ownLight')
    this.node = new ShaderNode(this.shader, textures, flipped, uv())
  }

  /** With `drawn`, it shows that and does nothing else. */
  update(input: Texture, drawn: Texture | null): void {
    const { own, shader, uniforms } = this
    own.inputBuffer.value = input
    own.drawn.value = drawn
    own.isDrawn.value = drawn !== null
    shader.pack(uniforms)
    for (let i = 0; i < shader.samplers.length; i++) {
      const name = shader.samplers[i]
      const isRead = drawn === null || name in own
      this.node.use(i, (isRead && uniforms[name].value) || this.blank)
    }
  }

  dispose(): void {
    this.blank.dispose()
  }
}
