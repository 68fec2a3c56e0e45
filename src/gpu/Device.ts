import {
  Vector2,
  Vector4,
  type BufferGeometry,
  type Camera,
  type Color,
  type Material,
  type Object3D,
  type RenderTarget,
  type Scene,
  type Texture,
} from 'three'
import { geometryOf } from './geometry.js'
import { Layout } from './Layout.js'
import { sampler, uniform, type Masking, type Program } from './Program.js'
import { Resources } from './Resources.js'
import type { StandIns } from './StandIns.js'
import type { Target } from './Target.js'

/** What becomes of a target's colour before a draw. A tiled GPU loads it from memory only if it is kept. */
export type Load = 'keep' | 'clear' | 'discard'

/** What a stand-in for one of the game's materials draws: normal and albedo, with or without a mark, or nothing at all. */
export type Role = 'surface' | 'chosen' | 'occluder'

/** How to draw the game's scene again. */
export interface SceneDraw {
  /** What to draw for a material: a stand-in, the material itself, or with null, nothing. */
  roleOf(object: Object3D, material: Material): Role | 'itself' | null
  /** Null if every material is drawn as itself. */
  readonly standIns: StandIns | null
  /** What the target is cleared to, opaque. With null, transparent black. */
  clearColor: Color | null
  /** Whether to draw over the target's colour, and clear only its depth. */
  readonly keepsColor?: boolean
  /** Whether additive materials leave alpha alone, so that it says how much of a pixel is hidden. */
  readonly separatesAdditive?: boolean
  /** On WebGLRenderer, a material that draws as this one does, but has programs of its own. */
  readonly twinOf?: (material: Material) => Material
}

/** Lets the GPU skip a draw, with no read-back: while this texel of the texture's first row is 0, the draw leaves zeros. */
export interface Gate {
  texture: Texture | null
  /** Under 0, the gate is open. */
  texel: number
}

export type WebGLSceneDrawer = (
  device: never,
  scene: Scene,
  camera: Camera,
  target: Target,
  how: SceneDraw,
) => void

// Clip-space depths inside both the -1 to 1 and the 0 to 1 range.
const NEAR = 0.25
const FAR = 0.75

/** All that the stages know of the GPU. It draws full-screen passes, and owns the GPU side of everything they use. */
export abstract class Device extends Resources {
  readonly layout = new Layout()
  /** The uniforms of prelude.glsl and quads.vert. */
  readonly inputs = {
    frameColor: sampler(),
    wholeSize: uniform(new Vector2()),
    gridSize: uniform(new Vector2()),
    pixelScale: uniform(1),
    targetShape: uniform(new Vector4()),
    viewRects: uniform(this.layout.views),
    area: uniform(new Vector4(0, 0, 1, 1)),
    quadDepth: uniform(0),
    markedBlocks: sampler(),
    blockPixels: uniform(0),
    gateMap: sampler(),
    gateTexel: uniform(-1),
  }
  /** While set, draws only prepare their shaders, for `finishCompiling()`. */
  compiling = false

  protected readonly quad = geometryOf(6)
  private blocks = this.quad

  abstract readonly reversedDepth: boolean
  abstract readonly logarithmicDepth: boolean
  /** Of a texture's side, in texels. */
  abstract readonly maxSize: number

  /** Takes over the renderer's state until `end()`. */
  abstract begin(): void
  abstract end(): void
  /** Zeroes a target. */
  abstract clear(target: Target): void
  /** Chooses the mask's depth buffer: that of `lender` where the device can share it, or its own. */
  abstract chooseDepth(lender: RenderTarget | null): void
  /** Clears a target and draws a scene into it. The code for WebGL comes from the caller, so that most games do not bundle it. */
  abstract drawScene(
    scene: Scene,
    camera: Camera,
    target: Target,
    how: SceneDraw,
    onWebGL: WebGLSceneDrawer,
  ): void
  /** Copies the target that was drawn last into a texture of its size and type. */
  abstract copy(target: Target, texture: Texture): void
  /** The renderer's own clear colour. */
  abstract clearColor(into: Color): Color
  /** Reads a target of `packFloat()` texels without stalling. */
  abstract read(target: Target): Promise<Float32Array>
  abstract finishCompiling(): Promise<void>
  /** Spares a program that is not drawn in every frame from the next sweep. */
  abstract keepProgram(program: Program): void
  /** `mark` first clears the depth and writes it, with the same geometry. */
  protected abstract submit(
    program: Program,
    target: Target,
    geometry: BufferGeometry,
    load: Load,
    mark: Program | null,
  ): void

  /** Call when the layout has been set. */
  useLayout(): void {
    const { inputs, layout } = this
    inputs.wholeSize.value.set(layout.width, layout.height)
    inputs.gridSize.value.set(layout.gridWidth, layout.gridHeight)
    inputs.pixelScale.value = layout.pixelScale
  }

  /** Sets the picture that prelude.glsl reads as the frame. */
  useColor(color: Texture | null): void {
    this.inputs.frameColor.value = color
  }

  /** Sets the blocks that masked draws cover: `marks` covers the grid with one texel for each, of `pixels` a side. */
  useBlocks(marks: Target, pixels: number): void {
    const vertices = 6 * marks.width * marks.height
    this.inputs.markedBlocks.value = marks.texture
    this.inputs.blockPixels.value = pixels
    if (this.blocks.attributes.position.count !== vertices) this.blocks = geometryOf(vertices)
  }

  /** Covers `target`. One that covers neither the frame nor the views sees only `view`. */
  draw(program: Program, target: Target, view: number = 0): Target {
    return this.cover(program, target, 'discard', false, view)
  }

  /** Covers `target`, or clears it while `gate` is shut. */
  drawGated(program: Program, target: Target, gate: Gate | null): Target {
    if (gate === null) return this.draw(program, target)
    this.inputs.gateMap.value = gate.texture
    this.inputs.gateTexel.value = gate.texel
    return this.cover(program, target, 'clear', true)
  }

  /** Covers `share` of a target along `axis`, from `start`, and keeps the rest. */
  drawPart(program: Program, target: Target, axis: 'x' | 'y', start: number, share: number): Target {
    const area = this.inputs.area.value
    if (axis === 'x') area.set(start, 0, start + share, 1)
    else area.set(0, start, 1, start + share)
    this.cover(program, target, 'keep', false)
    area.set(0, 0, 1, 1)
    return target
  }

  /** Clears `target`, writes a new mask to depth with `mark`, and draws where that lets it. Both cover only the marked blocks. */
  drawMasked(program: Program, target: Target, mark: Program): void {
    this.aim(mark.define('GATED', false), target, 'hide')
    this.aim(program.define('GATED', false), target, 'test')
    this.submit(program, target, this.keep(this.blocks), 'clear', mark)
  }

  private cover(program: Program, target: Target, load: Load, isGated: boolean, view: number = 0): Target {
    this.aim(program.define('GATED', isGated), target, null, view)
    this.submit(program, target, this.keep(this.quad), load, null)
    return target
  }

  /** Tells a program what it is about to draw on. */
  private aim(program: Program, { width, height, parts }: Target, masking: Masking, view: number = 0): void {
    const { inputs, layout } = this
    program.masking = masking
    program
      .define('SPLIT', layout.split ? layout.viewCount : 0)
      .define('COVERS_FRAME', parts === 0)
      .define('MASKED', masking !== null)
      .define('HIDES', masking === 'hide')
    inputs.targetShape.value.set((parts || 1) / width, 1 / height, view, 0)
    inputs.quadDepth.value = this.reversedDepth ? NEAR : FAR
  }
}
