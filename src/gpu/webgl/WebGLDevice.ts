import {
  FloatType,
  GLSL3,
  HalfFloatType,
  Mesh,
  NoBlending,
  OrthographicCamera,
  RawShaderMaterial,
  type BufferGeometry,
  type Camera,
  type Color,
  type Material,
  type RenderTarget,
  type Scene,
  type Texture,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three'
import { Device, type Load, type SceneDraw, type WebGLSceneDrawer } from '../Device.js'
import { PRECISION, type Program } from '../Program.js'
import { assemble } from '../glsl.js'
import type { Target } from '../Target.js'
import { rendersFloat32, requireFloatTargets } from './capabilities.js'
import main from './main.vert'
import { readFloats } from './readFloats.js'
import { SharedDepth } from './SharedDepth.js'

const ZEROS = [0, 0, 0, 0]
const ONE = [1]
// GL's COLOR_ATTACHMENT0 and DEPTH_ATTACHMENT.
const COLOR = [0x8ce0]
const DEPTH = [0x8d00]

/** The device for WebGLRenderer. */
export class WebGLDevice extends Device {
  private readonly gl: WebGL2RenderingContext
  /** Asked once, since WebKit waits for the GPU process at each query. three never changes it. */
  private readonly dithers: boolean
  private readonly mesh = new Mesh<BufferGeometry, Material>()
  private readonly camera = new OrthographicCamera()
  private readonly materials = new WeakMap<Program, { material: RawShaderMaterial; version: number }>()
  private readonly depth: SharedDepth
  private readonly compilations: Promise<unknown>[] = []
  private readonly saved = {
    target: null as WebGLRenderTarget | null,
    face: 0,
    level: 0,
    autoClear: false,
    xr: false,
  }

  constructor(readonly renderer: WebGLRenderer) {
    super()
    requireFloatTargets(renderer)
    this.gl = renderer.getContext() as WebGL2RenderingContext
    this.dithers = this.gl.isEnabled(this.gl.DITHER)
    this.depth = new SharedDepth(renderer, this)
    this.mesh.frustumCulled = this.mesh.matrixWorldAutoUpdate = this.camera.matrixWorldAutoUpdate = false
  }

  get reversedDepth(): boolean {
    // Older releases of three have no reversed depth.
    return this.renderer.state.buffers.depth.getReversed?.() === true
  }

  get logarithmicDepth(): boolean {
    return this.renderer.capabilities.logarithmicDepthBuffer
  }

  get maxSize(): number {
    return this.renderer.capabilities.maxTextureSize
  }

  begin(): void {
    const { renderer, saved, gl } = this
    saved.target = renderer.getRenderTarget()
    saved.face = renderer.getActiveCubeFace()
    saved.level = renderer.getActiveMipmapLevel()
    saved.autoClear = renderer.autoClear
    saved.xr = renderer.xr.enabled
    renderer.autoClear = renderer.xr.enabled = false
    // It is on by default, and may alter the bytes of a packed float.
    gl.disable(gl.DITHER)
  }

  end(): void {
    const { renderer, saved, gl } = this
    renderer.autoClear = saved.autoClear
    renderer.xr.enabled = saved.xr
    if (this.dithers) gl.enable(gl.DITHER)
    renderer.setRenderTarget(saved.target, saved.face, saved.level)
  }

  clear(target: Target): void {
    if (this.compiling) return
    this.bind(target)
    this.renderer.state.buffers.color.setMask(true)
    for (let i = 0; i < target.textures.length; i++) this.gl.clearBufferfv(this.gl.COLOR, i, ZEROS)
  }

  chooseDepth(lender: RenderTarget | null): void {
    if (!this.compiling) this.depth.choose(lender)
  }

  drawScene(scene: Scene, camera: Camera, target: Target, how: SceneDraw, onWebGL: WebGLSceneDrawer): void {
    onWebGL(this as never, scene, camera, target, how)
  }

  copy(_target: Target, texture: Texture): void {
    this.renderer.copyFramebufferToTexture(texture)
  }

  clearColor(into: Color): Color {
    return this.renderer.getClearColor(into)
  }

  read(target: Target): Promise<Float32Array> {
    return readFloats(this.renderer, target)
  }

  async finishCompiling(): Promise<void> {
    await Promise.all(this.compilations.splice(0))
  }

  keepProgram(program: Program): void {
    const entry = this.materials.get(program)
    if (entry) this.keep(entry.material)
  }

  /** Covers whatever is bound with a host's material. */
  drawMaterial(material: Material, geometry: BufferGeometry = this.quad): void {
    const { renderer, mesh, camera } = this
    mesh.geometry = this.keep(geometry)
    mesh.material = this.keep(material)
    if (this.compiling) this.compilations.push(renderer.compileAsync(mesh, camera))
    else renderer.render(mesh, camera)
  }

  protected submit(
    program: Program,
    target: Target,
    geometry: BufferGeometry,
    load: Load,
    mark: Program | null,
  ): void {
    if (!this.compiling) {
      this.bind(target)
      this.depth.attach(target, program.masking !== null)
      if (mark !== null) this.clearDepth()
      if (load === 'clear') this.clear(target)
      // Browsers clear what is invalidated. At full size that costs a driver with no tiles a third of a pass.
      const isReduced = target.width * target.height < this.layout.width * this.layout.height
      if (load === 'discard' && isReduced) this.gl.invalidateFramebuffer(this.gl.FRAMEBUFFER, COLOR)
    }
    if (mark !== null) this.drawMaterial(this.materialOf(mark), geometry)
    this.drawMaterial(this.materialOf(program), geometry)
    // Nothing reads a private mask again, so a tiled GPU need not store it.
    if (mark !== null && !this.compiling && this.depth.isPrivate)
      this.gl.invalidateFramebuffer(this.gl.FRAMEBUFFER, DEPTH)
  }

  private materialOf(program: Program): RawShaderMaterial {
    let entry = this.materials.get(program)
    if (entry?.version !== program.version) {
      const material = new RawShaderMaterial({
        name: program.name,
        glslVersion: GLSL3,
        vertexShader: PRECISION + assemble(main),
        fragmentShader: PRECISION + program.fragment,
        defines: { ...program.defines },
        uniforms: { ...this.inputs, ...program.allUniforms },
        blending: NoBlending,
        // Other draws have no depth buffer. three switches both on after each render(), so leaving them on saves four calls.
        depthWrite: program.masking !== 'test',
        colorWrite: program.masking !== 'hide',
      })
      this.materials.set(program, (entry = { material, version: program.version }))
    }
    return entry.material
  }

  private bind(target: Target): void {
    if (target.wantsFloat) target.texture.type = rendersFloat32(this.renderer) ? FloatType : HalfFloatType
    this.renderer.setRenderTarget(this.keep(target))
  }

  clearDepth(): void {
    this.renderer.state.buffers.depth.setMask(true)
    this.gl.clearBufferfv(this.gl.DEPTH, 0, this.reversedDepth ? ZEROS : ONE)
  }
}
