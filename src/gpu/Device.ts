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
} from 'three'
import { geometryOf } from './geometry.js'
import { Layout } from './Layout.js'
import { sampler, uniform, type Program, type Uniforms } from './Program.js'
import { Resources } from './Resources.js'
import type { Target } from './Target.js'

/**
 * How a draw uses the mask's depth buffer. `'hide'` clears it, and writes where the program does not discard.
 * `'test'` draws on the rest, and `'fill'` zeroes the target first. All three cover only the marked blocks.
 */
export type Masking = 'hide' | 'test' | 'fill' | null

/** What a stand-in for one of the game's materials draws: normal and albedo, with or without a mark, or nothing at all. */
export type Role = 'surface' | 'chosen' | 'occluder'

/** How to draw the game's scene again. */
export interface SceneDraw {
  /** What to draw for a material: a stand-in, the material itself, or with null, nothing. */
  roleOf(object: Object3D, material: Material): Role | 'itself' | null
  /** The stand-ins on WebGLRenderer. */
  glslStandIn?(material: Material, role: Role): Material
  /** What the target is cleared to, opaque. With null, transparent black. */
  clearColor: Color | null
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
  }
  /** Every program may declare these. The pipeline adds what its stages share. */
  readonly shared: Uniforms = { ...this.inputs }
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
  /** The renderer's own clear colour. */
  abstract clearColor(into: Color): Color
  /** Reads a target of `packFloat()` texels without stalling. */
  abstract read(target: Target): Promise<Float32Array>
  abstract finishCompiling(): Promise<void>
  /** Spares a program that is not drawn in every frame from the next sweep. */
  abstract keepProgram(program: Program): void
  protected abstract submit(
    program: Program,
    target: Target,
    geometry: BufferGeometry,
    masking: Masking,
  ): void

  /** Call when the layout has been set. */
  useLayout(): void {
    const { inputs, layout } = this
    inputs.wholeSize.value.set(layout.width, layout.height)
    inputs.gridSize.value.set(layout.gridWidth, layout.gridHeight)
    inputs.pixelScale.value = layout.pixelScale
  }

  /** Sets the blocks that masked draws cover: `marks` covers the grid with one texel for each, of `pixels` a side. */
  useBlocks(marks: Target, pixels: number): void {
    const vertices = 6 * marks.width * marks.height
    this.inputs.markedBlocks.value = marks.texture
    this.inputs.blockPixels.value = pixels
    if (this.blocks.attributes.position.count !== vertices) this.blocks = geometryOf(vertices)
  }

  /** Covers `target`. One that covers neither the frame nor the views sees only `view`. */
  draw(program: Program, target: Target, masking: Masking = null, view: number = 0): Target {
    const { inputs, layout } = this
    const { width, height, parts } = target
    program
      .define('SPLIT', layout.split ? layout.viewCount : 0)
      .define('COVERS_FRAME', parts === 0)
      .define('MASKED', masking !== null)
    inputs.targetShape.value.set((parts || 1) / width, 1 / height, view, 0)
    inputs.quadDepth.value = (masking === 'hide') === this.reversedDepth ? FAR : NEAR
    this.submit(program, target, this.keep(masking === null ? this.quad : this.blocks), masking)
    return target
  }

  /** Covers one of `count` equal parts of a target, which lie along `axis`. */
  drawPart(program: Program, target: Target, axis: 'x' | 'y', index: number, count: number): Target {
    const area = this.inputs.area.value
    if (axis === 'x') area.set(index / count, 0, (index + 1) / count, 1)
    else area.set(0, index / count, 1, (index + 1) / count)
    this.draw(program, target)
    area.set(0, 0, 1, 1)
    return target
  }
}
