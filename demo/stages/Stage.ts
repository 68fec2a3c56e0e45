import type { Statistics } from 'selective-tone-mapping'
import type { createInspector } from 'selective-tone-mapping/inspector'
import type { Page } from '../pages/Page.js'
import { toOptions } from '../state/recipe.js'
import { curveOf, hasOwnExposure, keepsLook, showsPeer, type Settings } from '../state/settings.js'

/** What the effect, the pass and the node have in common. */
export type Mapper = Parameters<typeof createInspector>[0]

/** One of three's own curves, and where it shows. */
export interface Film {
  curve: Settings['curve']
  exposure: number
  /** Whether it takes the effect's exposure in place of that. It reads it on the GPU, so it is never a frame late. */
  isAutomatic: boolean
  /** The share of the frame's width, from the left, that it maps by itself. */
  share: number
  /** Whether it also finishes the effect's picture. */
  follows: boolean
}

/** Draws a page through the effect, and the left of it through one of three's own curves. */
export abstract class Stage {
  statistics: Statistics | null = null
  abstract readonly backEnd: string
  protected page: Page | null = null
  abstract mapper: Mapper
  private reading = false

  constructor(readonly canvas: HTMLCanvasElement) {}

  show(page: Page, settings: Settings): void {
    if (page !== this.page) {
      this.usePage(page)
      this.statistics = null
    }
    this.page = page
    this.configure(page, settings)
  }

  draw(seconds: number, settings: Settings): void {
    const { page, canvas } = this
    if (page === null) return
    this.resize(page, canvas.clientWidth, canvas.clientHeight, Math.min(devicePixelRatio, 2))
    page.update?.(seconds)
    if (page.cut) {
      this.configure(page, settings)
      this.mapper.reset()
      page.cut = false
    }
    if (
      this.mapper.views?.[0].width !== page.pictureArea?.width ||
      this.mapper.views?.[0].height !== page.pictureArea?.height
    )
      this.mapper.views = page.pictureArea ? [page.pictureArea] : null
    this.render(seconds, this.filmOf(settings), settings)
    void this.readStatistics()
  }

  protected abstract usePage(page: Page): void
  protected configure(page: Page, settings: Settings): void {
    this.mapper.setOptions(toOptions(settings, page))
  }

  protected abstract resize(page: Page, width: number, height: number, pixelRatio: number): void
  protected abstract render(seconds: number, film: Film, settings: Settings): void

  protected filmOf(settings: Settings): Film {
    return {
      curve: curveOf(settings),
      exposure: hasOwnExposure(settings) ? settings.gameExposure : 1,
      isAutomatic: !hasOwnExposure(settings),
      share: showsPeer(settings) ? settings.split : 0,
      follows: keepsLook(settings),
    }
  }

  private async readStatistics(): Promise<void> {
    if (this.reading) return
    this.reading = true
    // It fails only while the context is lost, and the next frame asks again.
    this.statistics = await this.mapper.readStatistics().catch(() => this.statistics)
    this.reading = false
  }
}
