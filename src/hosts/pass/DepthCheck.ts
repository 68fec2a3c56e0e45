import type { Texture, WebGLRenderer, WebGLRenderTarget } from 'three'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { rendersFloat32 } from '../../gpu/webgl/capabilities.js'
import joinDepths from './joinDepths.frag'
import type { WebGLHost } from '../WebGLHost.js'

const FRAMES_A_CHECK = 120
/** The largest half float under 1. A deeper surface would be rounded to the far plane. */
const UNDER_ONE = 1 - 2 ** -11

/**
 * Finds the scene's depth in three's EffectComposer. Its two buffers trade places after most passes, and it
 * does not say which one the scene went to. A second such pass overwrites that depth, which gets a warning.
 */
export class DepthCheck {
  private readonly inputs = {
    readDepth: sampler(),
    otherDepth: sampler(),
    farDepth: uniform(1),
    deepest: uniform(1),
  }
  private readonly join = new Program('JoinDepths', joinDepths, this.inputs).define('COUNTS', false)
  private readonly count = new Program('CountDepths', joinDepths, this.inputs).define('COUNTS', true)
  private readonly joined = new Target('JoinedDepth', { precision: 'float' }).sized(512, 512)
  private readonly counted = new Target('CountedDepth', { channels: 4, precision: 'byte' })
  private frames = 0

  sceneDepth(
    renderer: WebGLRenderer,
    host: WebGLHost,
    read: WebGLRenderTarget,
    other: WebGLRenderTarget | null,
  ): Texture | null {
    const { autoReset, render } = renderer.info
    const followsScene = autoReset && !(render.calls === 1 && render.triangles === 1)
    if (followsScene || !read.depthTexture || !other?.depthTexture || renderer.getContext().isContextLost())
      return read.depthTexture ?? null

    const gpu = host.deviceOf(renderer)
    this.inputs.readDepth.value = read.depthTexture
    this.inputs.otherDepth.value = other.depthTexture
    this.inputs.farDepth.value = gpu.reversedDepth ? 0 : 1
    this.inputs.deepest.value = rendersFloat32(renderer) ? 1 : UNDER_ONE
    gpu.begin()
    try {
      gpu.draw(this.join, this.joined)
      gpu.keepProgram(this.count)
      gpu.keep(this.counted)
      if (this.frames++ % FRAMES_A_CHECK === 0)
        void warnIfEmpty(host, gpu.read(gpu.draw(this.count, this.counted)))
    } finally {
      gpu.end()
    }
    return this.joined.texture
  }
}

async function warnIfEmpty(host: WebGLHost, counting: Promise<Float32Array>): Promise<void> {
  const [surfaces] = await counting.catch(() => [NaN])
  if (surfaces !== 0) return
  host.warnings.once(
    `${host.options.settings.metering.ignoreBackground ? 'metering.ignoreBackground' : 'spareForeground'} finds no surface in the composer's depth. If any is in view, passes ahead of this one have overwritten it. Keep at most one ShaderPass ahead, or give the scene's depth to setDepthTexture().`,
  )
}
