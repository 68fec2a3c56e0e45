import {
  DataTexture,
  DoubleSide,
  Mesh,
  NoBlending,
  NodeMaterial,
  type BufferGeometry,
  type Texture,
} from 'three/webgpu'
import { assemble, type Uniforms } from '../glsl.js'
import type { Masking, Program } from '../Program.js'
import quads from '../quads.vert'
import type { Resources } from '../Resources.js'
import { Shader } from './Shader.js'
import { ShaderNode } from './ShaderNode.js'
import { kindOf } from './textureReaders.js'

class PassMaterial extends NodeMaterial {
  /** With `logarithmicDepthBuffer`, three would write each fragment's depth, which switches early-Z off. */
  override setupDepth(): void {}
}

/** The program as built for one set of kinds of texture. */
class Variant {
  readonly mesh = new Mesh<BufferGeometry, NodeMaterial>(undefined, new PassMaterial())

  constructor(
    name: string,
    masking: Masking,
    readonly nodes: ShaderNode[],
  ) {
    this.mesh.frustumCulled = false
    Object.assign(this.mesh.material, {
      name,
      vertexNode: nodes[0],
      fragmentNode: nodes[1],
      blending: NoBlending,
      side: DoubleSide,
      fog: false,
      depthTest: masking !== null,
      depthWrite: masking === 'hide',
      colorWrite: masking !== 'hide',
    })
  }

  dispose(): void {
    this.mesh.material.dispose()
  }
}

/** A `Program`, as it is with its present defines, on WebGPURenderer. */
export class NodeProgram {
  readonly version: number
  private readonly shaders: Shader[]
  private readonly uniforms: Uniforms
  private readonly variants = new Map<number, Variant>()
  private readonly missing = Object.assign(new DataTexture(new Uint8Array(4), 1, 1), { needsUpdate: true })

  constructor(
    private readonly program: Program,
    deviceInputs: Uniforms,
    inWgsl: boolean,
    private readonly isFlipped: (texture: Texture) => boolean,
  ) {
    this.version = program.version
    this.uniforms = { ...deviceInputs, ...program.allUniforms }
    this.shaders = [
      new Shader('vertex', assemble(quads), program.defines, inWgsl),
      new Shader('fragment', program.fragment, program.defines, inWgsl),
    ]
  }

  /** Returns a mesh that draws the program with its uniforms' present values. */
  prepare(resources: Resources): Mesh {
    const { shaders } = this
    const key = this.kindsOfTexture()
    let variant = this.variants.get(key)
    if (variant === undefined) {
      const nodes = shaders.map((shader) => {
        const textures = shader.samplers.map((name) => this.textureOf(name))
        return new ShaderNode(shader, textures, textures.map(this.isFlipped))
      })
      this.variants.set(key, (variant = new Variant(this.program.name, this.program.masking, nodes)))
    }
    for (let stage = 0; stage < shaders.length; stage++) {
      const { samplers } = shaders[stage]
      shaders[stage].pack(this.uniforms)
      for (let i = 0; i < samplers.length; i++) variant.nodes[stage].use(i, this.textureOf(samplers[i]))
    }
    this.keep(resources)
    return resources.keep(variant).mesh
  }

  /** Variants that take turns, as on the first frame of a trail, are not built twice. */
  keep(resources: Resources): void {
    resources.keep(this)
    for (const variant of this.variants.values()) resources.keep(variant)
  }

  dispose(): void {
    this.missing.dispose()
    this.variants.clear()
  }

  private textureOf(name: string): Texture {
    return this.uniforms[name]?.value ?? this.missing
  }

  /** A hash of all that the code for reading each texture depends on. */
  private kindsOfTexture(): number {
    let hash = 0
    for (const name of this.shaders[1].inWgsl ? this.shaders[1].samplers : NONE) {
      const texture = this.textureOf(name)
      hash = (Math.imul(hash, 0x9e3779b1) + kindOf(texture, this.isFlipped(texture))) | 0
    }
    return hash
  }
}

const NONE: string[] = []
