import { DepthTexture, type RenderTarget, type WebGLRenderer } from 'three'
import type { Device } from '../Device.js'
import type { Target } from '../Target.js'
import { handlesOf } from './internals.js'

/**
 * Lends one depth buffer, the host's or a private one, to several targets. It attaches through WebGL
 * because three ties a depth buffer to one target, and would free the host's along with ours.
 */
export class SharedDepth {
  isPrivate = false
  private own: DepthTexture | null = null
  private handle: WebGLTexture | WebGLRenderbuffer | undefined
  private readonly attached = new WeakMap<WebGLFramebuffer, typeof this.handle>()

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly device: Device,
  ) {}

  choose(lender: RenderTarget | null): void {
    const { width, height } = this.device.layout
    this.handle = undefined
    if (lender?.depthTexture) this.handle = handlesOf(this.renderer, lender.depthTexture).__webglTexture
    else if (lender) this.handle = handlesOf(this.renderer, lender).__webglDepthbuffer
    this.isPrivate = this.handle === undefined
    if (!this.isPrivate) return
    if (this.own?.image.width !== width || this.own.image.height !== height) {
      this.own = new DepthTexture(width, height)
      this.own.needsUpdate = true
    }
    this.renderer.initTexture(this.device.keep(this.own))
    this.handle = handlesOf(this.renderer, this.own).__webglTexture
  }

  /** Gives the bound `target` the chosen depth, or none. */
  attach(target: Target, withDepth: boolean): void {
    const gl = this.renderer.getContext()
    const framebuffer = handlesOf(this.renderer, target).__webglFramebuffer
    const handle = withDepth ? this.handle : undefined
    if (!framebuffer || this.attached.get(framebuffer) === handle) return
    this.attached.set(framebuffer, handle)
    if (handle instanceof WebGLTexture)
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, handle, 0)
    else gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, handle ?? null)
  }
}
