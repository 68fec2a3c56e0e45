/** Side of the coarsest cell that tiles the grid exactly, in operator pixels. */
const GRID_STEP = 16
export const MAX_VIEWS = 4

/** A part of the frame, in shares of it, from the lower left. */
export interface View {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

/**
 * The frame's size, its views, and the grid: the largest view, padded at the top and right to whole cells.
 * A reduced target holds one grid for each view, side by side, so its texels line up with pixels at any size.
 */
export class Layout {
  width = 0
  height = 0
  /** Of the widest view, and of the tallest. */
  viewWidth = 0
  viewHeight = 0
  gridWidth = 0
  gridHeight = 0
  /** Drawing-buffer pixels in one operator pixel. A multiple of ½, so that cells are whole pixels. */
  pixelScale = 1
  viewCount = 1
  /** Whether the views are anything but the whole frame. */
  split = false
  /** Each view's x, y, width and height in pixels. */
  readonly views = new Float32Array(4 * MAX_VIEWS)
  /** Changes when the views do. */
  revision = 0

  set(width: number, height: number, pixelRatio: number, views: readonly View[] | null): void {
    this.width = width
    this.height = height
    this.pixelScale = Math.min(Math.max(Math.round(2 * pixelRatio) / 2, 1), 4)
    this.viewCount = views?.length ?? 1
    this.viewWidth = this.viewHeight = 0
    for (let i = 0; i < this.viewCount; i++) {
      const view = views?.[i] ?? WHOLE
      this.viewWidth = Math.max(this.viewWidth, this.place(4 * i, view.x, view.width, width))
      this.viewHeight = Math.max(this.viewHeight, this.place(4 * i + 1, view.y, view.height, height))
    }
    this.split = this.viewCount > 1 || this.viewWidth < width || this.viewHeight < height
    const step = GRID_STEP * this.pixelScale
    this.gridWidth = Math.ceil(this.viewWidth / step) * step
    this.gridHeight = Math.ceil(this.viewHeight / step) * step
  }

  /** Drawing-buffer pixels along a cell of `cell` operator pixels. A cell of 1 is always one pixel. */
  cellPixels(cell: number): number {
    return cell === 1 ? 1 : cell * this.pixelScale
  }

  /** Rounds one axis of a view to pixels, so that views that touch share their border. Returns its length. */
  private place(index: number, start: number, share: number, side: number): number {
    const first = Math.min(Math.round(start * side), side - 1)
    const length = Math.max(Math.round((start + share) * side) - first, 1)
    if (this.views[index] !== first || this.views[index + 2] !== length) this.revision++
    this.views[index] = first
    return (this.views[index + 2] = length)
  }
}

const WHOLE: View = { x: 0, y: 0, width: 1, height: 1 }
