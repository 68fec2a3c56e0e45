import { mrt, output } from 'three/tsl'
import {
  Color,
  DepthTexture,
  FloatType,
  Group,
  HalfFloatType,
  NearestFilter,
  NearestMipmapNearestFilter,
  OrthographicCamera,
  RendererUtils,
  type BufferGeometry,
  type Camera,
  type Mesh,
  type Scene,
  type Texture,
  type WebGPURenderer,
} from 'three/webgpu'
import { Device, type Load, type SceneDraw } from '../Device.js'
import type { Program } from '../Program.js'
import type { Target } from '../Target.js'
import { rendersFloat32, speaksWgsl } from './capabilities.js'
import { maxTextureSize, renderWithoutReflections } from './internals.js'
import { NodeProgram } from './NodeProgram.js'
import { nodeStandIn } from './nodeStandIns.js'

/** The device for WebGPURenderer, on either of its back ends. */
export class NodeDevice extends Device {
  readonly maxSize: number
  /** Whether textures that three draws have their top row first. */
  readonly topDown: boolean
  private readonly floatType: typeof FloatType | typeof HalfFloatType
  private readonly camera = new OrthographicCamera()
  private readonly programs = new WeakMap<Program, NodeProgram>()
  /** Those that passes drew, in GL's order of rows. */
  private readonly upright = new WeakSet<Texture>()
  /**
   * A material's own `mrtNode` merges into this, and would otherwise be its only output. It also gives the draw
   * a render context of its own, so that three shares no bindings between it and the game's.
   */
  private readonly outputs = mrt({ output })
  /** A mesh reads the textures of its last draw, so only that draw's target is safe to bind with it. */
  private readonly toCompile = new Map<Mesh, Target>()
  private readonly state = {} as ReturnType<typeof RendererUtils.saveRendererState>
  private readonly saved = { color: true, depth: true, opaque: true, transparent: true, xr: false }
  /** The mask and the draw that follows it, which share one render pass. */
  private readonly pair = new Group()
  private depth: DepthTexture | null = null
  /** The WebGL fallback's context, if that dithers, which may alter the bytes of a packed float. */
  private readonly dithering: WebGL2RenderingContext | null

  constructor(private readonly renderer: WebGPURenderer) {
    super()
    this.maxSize = maxTextureSize(renderer)
    this.topDown = speaksWgsl(renderer)
    const gl = this.topDown ? null : (renderer.getContext() as WebGL2RenderingContext)
    this.dithering = gl?.isEnabled(gl.DITHER) ? gl : null
    this.floatType = rendersFloat32(renderer) ? FloatType : HalfFloatType
  }

  get reversedDepth(): boolean {
    return this.renderer.reversedDepthBuffer
  }

  get logarithmicDepth(): boolean {
    return this.renderer.logarithmicDepthBuffer
  }

  begin(): void {
    const { renderer, saved } = this
    RendererUtils.resetRendererState(renderer, this.state)
    saved.color = renderer.autoClearColor
    saved.depth = renderer.autoClearDepth
    saved.opaque = renderer.opaque
    saved.transparent = renderer.transparent
    saved.xr = renderer.xr.enabled
    renderer.opaque = renderer.transparent = true
    renderer.xr.enabled = false
    renderer.setClearColor(BLACK, 0)
    this.dithering?.disable(this.dithering.DITHER)
  }

  end(): void {
    const { renderer, saved } = this
    renderer.autoClearColor = saved.color
    renderer.autoClearDepth = saved.depth
    renderer.opaque = saved.opaque
    renderer.transparent = saved.transparent
    renderer.xr.enabled = saved.xr
    this.dithering?.enable(this.dithering.DITHER)
    RendererUtils.restoreRendererState(renderer, this.state)
  }

  clear(target: Target): void {
    this.upright.add(target.texture)
    this.bind(target, true, false)
    this.renderer.clear(true, false, false)
  }

  /** Always its own. A pass has no copy of its depth, and later nodes may read it. */
  chooseDepth(): void {
    const { width, height } = this.layout
    if (this.depth?.image.width !== width || this.depth.image.height !== height || !this.holds(this.depth)) {
      this.depth = new DepthTexture(width, height)
      this.depth.name = 'SelectiveToneMapping.MaskDepth'
      if (this.reversedDepth) this.depth.type = FloatType
      this.depth.needsUpdate = true
    }
    this.keep(this.depth)
  }

  drawScene(scene: Scene, camera: Camera, target: Target, how: SceneDraw): void {
    const { renderer } = this
    const { standIns } = how
    const hasAlbedo = target.textures.length > 1
    // three finds an output's texture by its name.
    if (!hasAlbedo) target.texture.name = 'output'
    this.bind(target, !how.keepsColor, true)
    renderer.setClearColor(how.clearColor ?? BLACK, how.clearColor === null ? 0 : 1)
    renderer.setMRT(hasAlbedo ? null : this.outputs)
    renderer.setRenderObjectFunction((object, world, eye, geometry, material, ...rest) => {
      const role = how.roleOf(object, material)
      if (role === null) return
      const drawn =
        role === 'itself' || standIns === null
          ? material
          : nodeStandIn(renderer, standIns, material, hasAlbedo ? 'albedo' : role)
      renderer.renderObject(object, world, eye, geometry, drawn, ...rest)
    })
    try {
      renderWithoutReflections(renderer, scene, camera)
    } finally {
      renderer.setMRT(null)
      renderer.setRenderObjectFunction(null)
      renderer.setClearColor(BLACK, 0)
    }
  }

  copy(target: Target, texture: Texture): void {
    this.renderer.copyTextureToTexture(target.texture, texture)
  }

  clearColor(into: Color): Color {
    return into.copy(this.state.clearColor)
  }

  async read(target: Target): Promise<Float32Array> {
    const { width, height } = target
    const bytes = await this.renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height)
    return new Float32Array(bytes.buffer, bytes.byteOffset, width * height)
  }

  /** Draws nothing with each program, one a task. three's compileAsync() would leave our targets bound while it waits. */
  async finishCompiling(): Promise<void> {
    for (const [mesh, target] of this.toCompile) {
      this.toCompile.delete(mesh)
      if (!this.holds(target)) continue
      const { drawRange } = mesh.geometry
      const { count } = drawRange
      this.begin()
      try {
        drawRange.count = 0
        this.bind(target, false, false)
        this.renderer.render(mesh, this.camera)
      } finally {
        drawRange.count = count
        this.end()
      }
      await new Promise((resolve) => setTimeout(resolve))
    }
  }

  keepProgram(program: Program): void {
    this.programs.get(program)?.keep(this)
  }

  protected submit(
    program: Program,
    target: Target,
    geometry: BufferGeometry,
    load: Load,
    mark: Program | null,
  ): void {
    const { pair } = this
    const first = mark && this.meshOf(mark, target, geometry)
    const mesh = this.meshOf(program, target, geometry)
    this.upright.add(target.texture)
    this.lendDepth(target, program.masking === null ? null : this.depth)
    if (this.compiling) return this.bind(target, false, false)
    this.bind(target, load !== 'keep', first !== null)
    if (first !== null) {
      first.renderOrder = -1
      pair.children[0] = first
      pair.children[1] = mesh
    }
    this.renderer.render(first === null ? mesh : pair, this.camera)
  }

  private meshOf(program: Program, target: Target, geometry: BufferGeometry): Mesh {
    let built = this.programs.get(program)
    if (built?.version !== program.version)
      this.programs.set(
        program,
        (built = new NodeProgram(program, this.inputs, this.topDown, this.isFlipped)),
      )
    const mesh = built.prepare(this)
    mesh.geometry = geometry
    this.toCompile.delete(mesh)
    if (this.compiling) this.toCompile.set(mesh, target)
    return mesh
  }

  private readonly isFlipped = (texture: Texture): boolean =>
    this.topDown &&
    (texture.isRenderTargetTexture || 'isDepthTexture' in texture) &&
    !this.upright.has(texture)

  private lendDepth(target: Target, depth: DepthTexture | null): void {
    if (target.depthTexture !== depth) {
      target.dispose()
      target.depthTexture = depth
      target.depthBuffer = depth !== null
      // With no owner, it is neither resized nor freed along with a target.
      if (depth !== null) depth.renderTarget = null
    } else if (depth === null || this.holds(target)) return
    // three would clear the depth at a target's first draw, and with it the mask. Any clear counts as that one.
    this.clear(target)
  }

  private bind(target: Target, clearsColor: boolean, clearsDepth: boolean): void {
    const { renderer } = this
    if (target.wantsFloat) target.texture.type = this.floatType
    // The same filter, by a name for which three binds a sampler. That costs less than working out the texel.
    else if (this.topDown && target.texture.minFilter === NearestFilter)
      target.texture.minFilter = NearestMipmapNearestFilter
    renderer.autoClearColor = clearsColor
    renderer.autoClearDepth = clearsDepth
    renderer.setRenderTarget(this.keep(target))
  }
}

const BLACK = new Color(0, 0, 0)
