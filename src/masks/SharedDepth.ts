import { DepthTexture } from 'three'
import type { Gpu } from '../gl/Gpu.js'
import type { Target } from '../gl/Target.js'
import type { Frame } from '../pipeline/Frame.js'

/** The handles that three keeps for a texture and a target. */
interface Handles {
  __webglTexture?: WebGLTexture
  __webglDepthbuffer?: WebGLRenderbuffer
  __webglFramebuffer?: WebGLFramebuffer
}

/**
 * Lends one depth buffer, the host's or a private one, to several targets. It attaches through WebGL
 * because three ties a depth buffer to one target, and would free the host's along with ours.
 */
export class SharedDepth {
  private own: DepthTexture | null = null
  private handle: WebGLTexture | WebGLRenderbuffer | undefined
  private readonly attached = new WeakMap<WebGLFramebuffer, typeof this.handle>()

  choose({ gpu, layout, settings, depthLender }: Frame): void {
    if (settings.mask.target === 'composer' && depthLender !== null) {
      const { depthTexture } = depthLender
      this.handle = depthTexture
        ? handlesOf(gpu, depthTexture).__webglTexture
        : handlesOf(gpu, depthLender).__webglDepthbuffer
      if (this.handle !== undefined) return
    }
    if (this.own?.image.width !== layout.width || this.own.image.height !== layout.height) {
      this.own = new DepthTexture(layout.width, layout.height)
      this.own.name = 'SelectiveToneMapping.MaskDepth'
      this.own.needsUpdate = true
    }
    gpu.renderer.initTexture(gpu.keep(this.own))
    this.handle = handlesOf(gpu, this.own).__webglTexture
  }

  /** Binds `target` with the chosen depth attached, or with none. */
  bind(gpu: Gpu, target: Target, withDepth: boolean): void {
    gpu.bind(target)
    const gl = gpu.context
    const framebuffer = handlesOf(gpu, target).__webglFramebuffer
    const handle = withDepth ? this.handle : undefined
    if (!framebuffer || this.attached.get(framebuffer) === handle) return
    this.attached.set(framebuffer, handle)
    if (handle instanceof WebGLTexture)
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, handle, 0)
    else gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, handle ?? null)
  }
}

function handlesOf(gpu: Gpu, resource: object): Handles {
  return gpu.renderer.properties.get(resource) as Handles
}
