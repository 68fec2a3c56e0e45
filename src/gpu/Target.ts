import {
  HalfFloatType,
  LinearFilter,
  NearestFilter,
  RedFormat,
  RGBAFormat,
  RGFormat,
  UnsignedByteType,
  WebGLRenderTarget,
  type RenderTargetOptions,
} from 'three'
import type { Layout } from './Layout.js'

export interface TargetFormat extends Pick<
  RenderTargetOptions,
  'minFilter' | 'generateMipmaps' | 'depthBuffer' | 'count'
> {
  channels?: 1 | 2 | 4
  /** `'float'` falls back to half where the device cannot render to it, and is never filtered. */
  precision?: 'byte' | 'half' | 'float'
  nearest?: boolean
}

/** A named render target. It takes GPU memory from its first draw until a frame goes by without one. */
export class Target extends WebGLRenderTarget {
  readonly wantsFloat: boolean
  /** How many parts lie side by side in it, one for each view. 0 if it covers the frame as that is laid out. */
  parts = 1

  constructor(name: string, format: TargetFormat = {}) {
    const { channels = 1, precision = 'half', nearest, ...rest } = format
    const filter = nearest || precision === 'float' ? NearestFilter : LinearFilter
    super(1, 1, {
      format: channels === 1 ? RedFormat : channels === 2 ? RGFormat : RGBAFormat,
      type: precision === 'byte' ? UnsignedByteType : HalfFloatType,
      minFilter: filter,
      magFilter: filter,
      depthBuffer: false,
      ...rest,
    })
    this.wantsFloat = precision === 'float'
    for (const texture of this.textures) texture.name = `SelectiveToneMapping.${name}`
  }

  sized(width: number, height: number): this {
    this.setSize(width, height)
    return this
  }

  /** One texel a pixel. */
  overFrame(layout: Layout): this {
    this.parts = 0
    return this.sized(layout.width, layout.height)
  }

  /** One texel for each square of `cell` operator pixels. */
  overGrid(layout: Layout, cell: number): this {
    const pixels = layout.cellPixels(cell)
    return this.perView(layout, Math.ceil(layout.gridWidth / pixels), Math.ceil(layout.gridHeight / pixels))
  }

  /** So many texels for each view, side by side, each stretched over its view. */
  perView(layout: Layout, width: number, height: number): this {
    this.parts = layout.viewCount
    return this.sized(width * layout.viewCount, height)
  }
}

/** Two targets that take turns, for passes that read their own last result. */
export class TargetPair {
  read: Target
  write: Target

  constructor(name: string, format: TargetFormat = {}) {
    this.read = new Target(`${name}A`, format)
    this.write = new Target(`${name}B`, format)
  }

  swap(): void {
    const written = this.write
    this.write = this.read
    this.read = written
  }
}
