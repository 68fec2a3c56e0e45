import {
  HalfFloatType,
  LinearFilter,
  MirroredRepeatWrapping,
  NearestFilter,
  RedFormat,
  RGBAFormat,
  RGFormat,
  UnsignedByteType,
  WebGLRenderTarget,
  type RenderTargetOptions,
} from 'three'
import type { Layout } from './Layout.js'

// As in prelude.glsl.
const COVERS_NOTHING = 0
const COVERS_FRAME = 1
const COVERS_VIEWS = 2
const COVERS_GRID = 3

export interface TargetFormat extends Pick<
  RenderTargetOptions,
  'minFilter' | 'generateMipmaps' | 'depthBuffer' | 'count'
> {
  channels?: 1 | 2 | 4
  /** `'float'` falls back to half where the device cannot render to it, and is never filtered. */
  precision?: 'byte' | 'half' | 'float'
  nearest?: boolean
  mirrored?: boolean
}

/** A named render target. It takes GPU memory from its first draw until a frame goes by without one. */
export class Target extends WebGLRenderTarget {
  readonly wantsFloat: boolean
  covers = COVERS_NOTHING

  constructor(name: string, format: TargetFormat = {}) {
    const { channels = 1, precision = 'half', nearest, mirrored, ...rest } = format
    const filter = nearest || precision === 'float' ? NearestFilter : LinearFilter
    super(1, 1, {
      format: channels === 1 ? RedFormat : channels === 2 ? RGFormat : RGBAFormat,
      type: precision === 'byte' ? UnsignedByteType : HalfFloatType,
      minFilter: filter,
      magFilter: filter,
      depthBuffer: false,
      ...(mirrored && { wrapS: MirroredRepeatWrapping, wrapT: MirroredRepeatWrapping }),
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
    this.covers = COVERS_FRAME
    return this.sized(layout.width, layout.height)
  }

  /** One texel for each square of `cell` operator pixels. */
  overGrid(layout: Layout, cell: number): this {
    const pixels = layout.cellPixels(cell)
    this.perView(layout, Math.ceil(layout.gridWidth / pixels), Math.ceil(layout.gridHeight / pixels))
    this.covers = COVERS_GRID
    return this
  }

  /** So many texels for each view, side by side, each stretched over its view. */
  perView(layout: Layout, width: number, height: number): this {
    this.covers = COVERS_VIEWS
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
