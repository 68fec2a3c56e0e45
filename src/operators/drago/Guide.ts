import {
  DepthTexture,
  Vector2,
  Vector4,
  type Camera,
  type PerspectiveCamera,
  type Scene,
  type Texture,
} from 'three'
import { sampler, uniform, type Program } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import type { Frame } from '../../frame/Frame.js'
import { SurfacePass } from '../../scene/SurfacePass.js'

/** A G-buffer that the game already has. Each texture covers the frame, at any resolution. */
export interface GeometryBuffers {
  /** The camera's depth buffer, as three writes it. */
  depth: Texture
  /** In any one space, stored as 0 to 1. */
  normal: Texture
  albedo?: Texture
  /** Set it if `normal` holds −1 to 1. */
  signedNormals?: boolean
}

/** Gives the cross-bilateral filter its positions, normals and albedos: the uniforms of surface.glsl. */
export class Guide {
  readonly uniforms = {
    depthBuffer: sampler(),
    normalBuffer: sampler(),
    albedoBuffer: sampler(),
    normalScale: uniform(2),
    depthRange: uniform(new Vector2()),
    viewWindow: uniform(new Vector4()),
  }
  private readonly pass = new SurfacePass()
  private readonly target = new Target('GBuffer', {
    channels: 4,
    precision: 'byte',
    nearest: true,
    depthBuffer: true,
    count: 2,
  })
  private readonly own: GeometryBuffers
  private perspective = true

  constructor() {
    const depth = (this.target.depthTexture = new DepthTexture(1, 1))
    this.own = { depth, normal: this.target.textures[0], albedo: this.target.textures[1] }
  }

  /** Draws the scene's G-buffer, unless `buffers` are given. */
  update(frame: Frame, camera: Camera, scene: Scene | null, buffers: GeometryBuffers | null): void {
    if (buffers === null && scene !== null)
      this.pass.render(frame, scene, camera, this.target.overFrame(frame.layout))
    const { depth, normal, albedo, signedNormals } = buffers ?? this.own
    const { uniforms } = this
    uniforms.depthBuffer.value = depth
    uniforms.normalBuffer.value = normal
    uniforms.albedoBuffer.value = albedo ?? null
    uniforms.normalScale.value = signedNormals ? 1 : 2

    const { near, far, isPerspectiveCamera } = camera as PerspectiveCamera
    const projection = camera.projectionMatrix.elements
    this.perspective = isPerspectiveCamera === true
    const shiftX = this.perspective ? projection[8] : -projection[12]
    const shiftY = this.perspective ? projection[9] : -projection[13]
    uniforms.depthRange.value.set(near, far)
    uniforms.viewWindow.value.set(
      2 / projection[0],
      2 / projection[5],
      (shiftX - 1) / projection[0],
      (shiftY - 1) / projection[5],
    )
  }

  /** Tells a program how depth is stored. */
  describeDepth({ gpu }: Frame, program: Program): void {
    program.define('PERSPECTIVE', this.perspective)
    program.define('REVERSED', gpu.reversedDepth)
    program.define('LOGARITHMIC', gpu.logarithmicDepth)
  }
}
