import {
  FloatType,
  HalfFloatType,
  Mesh,
  OrthographicCamera,
  Vector2,
  Vector4,
  type BufferGeometry,
  type Material,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three'
import { rendersFloat32 } from './capabilities.js'
import { geometryOf } from './geometry.js'
import { Layout } from './Layout.js'
import { sampler, uniform, type Program } from './Program.js'
import type { Target } from './Target.js'

interface Disposable {
  dispose(): void
}

/**
 * Draws full-screen passes, and owns the GPU side of everything they use. A resource lives from its first
 * use until `sweep()` finds it unused, so a stage that is switched off or replaced holds no memory.
 */
export class Gpu {
  readonly layout = new Layout()
  /** The uniforms of `prelude.glsl` and `metered.glsl`, which every program gets. */
  readonly shared = {
    frameColor: sampler(),
    frameSize: uniform(new Vector2()),
    gridSize: uniform(new Vector2()),
    pixelScale: uniform(1),
    luminanceScale: uniform(1),
    calibrated: uniform(true),
    showScale: uniform(false),
    meterState: sampler(),
    uvScales: uniform(new Vector4()),
    depth: uniform(0),
    markedBlocks: sampler(),
  }

  private readonly triangle = geometryOf(new Float32Array([0, 0, 0, 2, 0, 0, 0, 2, 0]))
  private readonly mesh = new Mesh<BufferGeometry, Material>(this.triangle)
  private readonly camera = new OrthographicCamera()
  /** Whether each live resource was used since the last sweep. */
  private readonly resources = new Map<Disposable, boolean>()
  private readonly saved = {
    target: null as WebGLRenderTarget | null,
    face: 0,
    level: 0,
    autoClear: false,
    xr: false,
  }

  constructor(readonly renderer: WebGLRenderer) {
    this.mesh.frustumCulled = false
  }

  get context(): WebGL2RenderingContext {
    return this.renderer.getContext() as WebGL2RenderingContext
  }

  get reversedDepth(): boolean {
    // Older releases of three have no reversed depth.
    return this.renderer.state.buffers.depth.getReversed?.() === true
  }

  /** Takes over the renderer's state until `end()`. */
  begin(): void {
    const { renderer, saved } = this
    saved.target = renderer.getRenderTarget()
    saved.face = renderer.getActiveCubeFace()
    saved.level = renderer.getActiveMipmapLevel()
    saved.autoClear = renderer.autoClear
    saved.xr = renderer.xr.enabled
    renderer.autoClear = false
    renderer.xr.enabled = false
  }

  end(): void {
    const { renderer, saved } = this
    renderer.autoClear = saved.autoClear
    renderer.xr.enabled = saved.xr
    renderer.setRenderTarget(saved.target, saved.face, saved.level)
  }

  /** Spares a resource from the next sweep. */
  keep<T extends Disposable>(resource: T): T {
    this.resources.set(resource, true)
    return resource
  }

  /** Whether a resource has lived since the last frame, and so still has its contents. */
  holds(resource: Disposable): boolean {
    return this.resources.has(resource)
  }

  bind(target: Target): void {
    if (target.wantsFloat) target.texture.type = rendersFloat32(this.renderer) ? FloatType : HalfFloatType
    this.renderer.setRenderTarget(this.keep(target))
  }

  /** Covers `target`, unless a `geometry` covers less. */
  draw(program: Program, target: Target, geometry?: BufferGeometry): Target {
    const { width, height, gridWidth, gridHeight } = this.layout
    const uvScales = this.shared.uvScales.value
    if (target.coversGrid) uvScales.set(gridWidth / width, gridHeight / height, 1, 1)
    else uvScales.set(1, 1, width / gridWidth, height / gridHeight)
    if (!this.resources.has(program)) Object.assign(program.uniforms, this.shared)
    this.bind(target)
    this.drawMaterial(program, geometry)
    return target
  }

  /** Covers whatever is bound. */
  drawMaterial(material: Material, geometry: BufferGeometry = this.triangle): void {
    this.mesh.geometry = this.keep(geometry)
    this.mesh.material = this.keep(material)
    this.renderer.render(this.mesh, this.camera)
  }

  /** Binds a target and zeroes its colour, without touching the renderer's clear colour. */
  clear(target: Target): void {
    const gl = this.context
    this.bind(target)
    this.renderer.state.buffers.color.setMask(true)
    for (let i = 0; i < target.textures.length; i++) gl.clearBufferfv(gl.COLOR, i, ZEROS)
  }

  clearDepth(plane: 'near' | 'far'): void {
    this.renderer.state.buffers.depth.setMask(true)
    this.context.clearBufferfv(this.context.DEPTH, 0, this.reversedDepth === (plane === 'far') ? ZEROS : ONE)
  }

  /** Frees whatever was not used since the last sweep. */
  sweep(): void {
    this.resources.forEach(releaseIfUnused)
  }

  dispose(): void {
    for (const resource of this.resources.keys()) resource.dispose()
    this.resources.clear()
  }
}

const ZEROS = [0, 0, 0, 0]
const ONE = [1]

function releaseIfUnused(used: boolean, resource: Disposable, resources: Map<Disposable, boolean>): void {
  if (used) {
    resources.set(resource, false)
  } else {
    resource.dispose()
    resources.delete(resource)
  }
}
