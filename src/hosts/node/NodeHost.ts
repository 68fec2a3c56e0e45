import {
  NoToneMapping,
  Vector2,
  type Node,
  type PassNode,
  type Texture,
  type WebGPURenderer,
} from 'three/webgpu'
import { INPUT_BUFFER } from '../../display/Composite.js'
import type { Glsl } from '../../gpu/glsl.js'
import { Program, sampler } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { onDeviceLost } from '../../gpu/webgpu/internals.js'
import { NodeDevice } from '../../gpu/webgpu/NodeDevice.js'
import { failure } from '../../messages.js'
import type { FullStatistics } from '../../pipeline/statisticsOf.js'
import { ToneMapper } from '../../pipeline/ToneMapper.js'
import { HeadsetReader } from '../HeadsetReader.js'
import { InlineComposite } from './InlineComposite.js'
import main from './node.frag'

export function requireNodeRenderer(renderer: object): void {
  if ('isWebGLRenderer' in renderer)
    throw failure(
      "this entry is for WebGPURenderer. With WebGLRenderer, import from 'selective-tone-mapping' or 'selective-tone-mapping/pass'.",
    )
}

const size = new Vector2()

/** Maps a texture on WebGPURenderer: into `output`, or where the result is read. */
export class NodeHost extends ToneMapper {
  readonly output = new Target('Output', { channels: 4 })
  /** Whether some shader reads `output`. */
  needsOutput = false
  private inlined: InlineComposite | null = null
  private readonly headset = new HeadsetReader()
  private readonly inputBuffer = sampler()
  private renderer: WebGPURenderer | null = null
  private device: NodeDevice | null = null
  private program: Program | null = null
  private source: Glsl = ''
  private lost = false
  /** Of the last frame, in seconds. */
  private lastTime = NaN
  /** What stopped the last frame. */
  private fault: unknown = null

  /** A fault is logged and the last picture stays, since an exception would leave three's renderer in mid-frame. */
  map(renderer: WebGPURenderer, color: Texture, pass: PassNode | null, time: number): void {
    try {
      const device = this.describe(renderer, color, pass)
      // Not three's deltaTime, which leaves out the animation frames in which the game drew nothing.
      this.input.deltaTime = time - this.lastTime || 0
      this.lastTime = time
      if (this.input.width < 1 || this.input.height < 1) return
      this.checkToneMapping(this.input.gameCurve ?? NoToneMapping)
      this.checkGameCurve(this.input.gameCurve)
      const draws = this.needsOutput || !this.canInline(renderer)
      if (draws) device.keep(this.output)
      this.render(device, this.input)
      if (draws) this.drawComposite(device)
      this.inlined?.update(color, draws ? this.output.texture : null)
      this.fault = null
    } catch (error) {
      this.report(error)
    }
  }

  /** The composite as a node, or null if only `output` will do. A game's texture for `bypass` may be of any kind. */
  inline(color: Texture): Node | null {
    if (this.needsOutput || this.options.settings.bypass !== null) return null
    const source = this.compositeSource()
    this.inlined ??= new InlineComposite(source, this.composite.uniforms, color)
    return this.inlined.source === source ? this.inlined.node : null
  }

  async compileOn(renderer: WebGPURenderer, color: Texture, pass: PassNode | null): Promise<void> {
    requireNodeRenderer(renderer)
    await renderer.init()
    const device = this.describe(renderer, color, pass)
    await this.compile(device, this.input, () => this.drawComposite(device))
  }

  override async readStatistics(): Promise<FullStatistics> {
    if (this.lost || this.fault !== null) throw this.lost ? deviceLost() : this.fault
    return super.readStatistics().catch((error) => Promise.reject(this.lost ? deviceLost() : error))
  }

  override dispose(): void {
    super.dispose()
    this.inlined?.dispose()
    this.device = this.program = null
  }

  /** A frame of another size than the one being drawn is mapped first, and then scaled. */
  private canInline(renderer: WebGPURenderer): boolean {
    const { width, height, headset } = this.input
    const target = renderer.getRenderTarget() ?? renderer.getDrawingBufferSize(size)
    return (
      this.inlined?.source === this.compositeSource(headset) &&
      target.width === width &&
      target.height === height
    )
  }

  /** Logs a fault, unless it is the last one again. */
  report(error: unknown): void {
    if (String(error) !== String(this.fault)) console.error(error)
    this.fault = error
  }

  private describe(renderer: WebGPURenderer, color: Texture, pass: PassNode | null): NodeDevice {
    if (renderer !== this.renderer) this.attach(renderer)
    if (this.lost) throw deviceLost()
    const { input } = this
    input.color = this.inputBuffer.value = color
    input.width = color.width
    input.height = color.height
    input.gameExposure = renderer.toneMappingExposure
    input.samples = pass?.renderTarget.samples ?? (color.isRenderTargetTexture ? renderer.samples : 0)
    input.hasStencil = pass?.renderTarget.stencilBuffer ?? false
    input.sceneDepth = pass?.renderTarget.depthTexture ?? null
    input.headset = this.headset.read(renderer.xr, color.width, color.height)
    // A pass may be drawn at a share of the canvas's resolution.
    const share = input.headset ? 1 : color.width / renderer.getDrawingBufferSize(size).x
    input.pixelRatio = renderer.getPixelRatio() * share || 1
    return (this.device ??= new NodeDevice(renderer))
  }

  private attach(renderer: WebGPURenderer): void {
    this.dispose()
    this.renderer = renderer
    this.lost = false
    NodeHost.watch(renderer, new WeakRef(this))
  }

  /** Weakly, or the device would keep the options alive, and with them the game's scene. */
  private static watch(renderer: WebGPURenderer, reference: WeakRef<NodeHost>): void {
    onDeviceLost(renderer, (expected) => {
      const host = reference.deref()
      if (host?.renderer !== renderer) return
      host.lost = true
      if (!expected && host.device !== null) host.report(deviceLost())
    })
  }

  private drawComposite(device: NodeDevice): void {
    const source = this.compositeSource(this.input.headset)
    if (this.program === null || source !== this.source) {
      this.source = source
      const uniforms = { ...this.composite.uniforms, inputBuffer: this.inputBuffer }
      this.program = new Program('Composite', [INPUT_BUFFER, source, main], uniforms)
    }
    // A small frame is scaled up as its pass would have been, so that pixel art stays sharp.
    const { magFilter } = this.input.color ?? this.output.texture
    if (magFilter !== this.output.texture.magFilter) this.output.dispose()
    this.output.texture.magFilter = magFilter
    device.begin()
    try {
      device.draw(
        this.program.define('TOP_DOWN', device.topDown),
        this.output.sized(device.layout.width, device.layout.height),
      )
    } finally {
      device.end()
    }
  }
}

function deviceLost(): Error {
  return failure(
    'the GPU device was lost, and three cannot restore it. Create a new WebGPURenderer, and a new RenderPipeline with it.',
  )
}
