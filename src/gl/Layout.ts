/** Side of the coarsest cell that tiles the grid exactly, in operator pixels. */
const GRID_STEP = 16

/**
 * The frame's size, and that of the grid: the frame padded at the top and right to whole cells.
 * Reduced targets all cover the grid, so their texels line up with pixels at any frame size.
 */
export class Layout {
  width = 0
  height = 0
  gridWidth = 0
  gridHeight = 0
  /** Drawing-buffer pixels in one operator pixel. A multiple of ½, so that cells are whole pixels. */
  pixelScale = 1

  set(width: number, height: number, pixelRatio: number): void {
    this.width = width
    this.height = height
    this.pixelScale = Math.min(Math.max(Math.round(2 * pixelRatio) / 2, 1), 4)
    const step = GRID_STEP * this.pixelScale
    this.gridWidth = Math.ceil(width / step) * step
    this.gridHeight = Math.ceil(height / step) * step
  }

  /** Drawing-buffer pixels along a cell of `cell` operator pixels. A cell of 1 is always one pixel. */
  cellPixels(cell: number): number {
    return cell === 1 ? 1 : cell * this.pixelScale
  }
}
