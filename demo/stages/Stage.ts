import type { SelectiveToneMappingEffect, Statistics } from 'selective-tone-mapping'
import { ACESFilmicToneMapping, AgXToneMapping, MathUtils, NeutralToneMapping } from 'three'
import type { Page } from '../pages/Page.js'
import { toOptions } from '../state/recipe.js'
import { showsPeer, type Settings } from '../state/settings.js'

export const CURVES = { AgX: AgXToneMapping, ACES: ACESFilmicToneMapping, Neutral: NeutralToneMapping }

/** What the effect, the pass and the node have in common. */
export type Mapper = Pick<
  SelectiveToneMappingEffect,
  'setOptions' | 'reset' | 'readStatistics' | 'luminanceScale'
>

export function configure(mapper: Mapper, page: Page, settings: Settings): void {
  mapper.setOptions(toOptions(settings, page))
  mapper.luminanceScale = MathUtils.clamp(mapper.luminanceScale / (page.scale ?? 1), 1e-9, 1e9)
}

/** The film curve on the left of the split. */
export interface Peer {
  curve: keyof typeof CURVES
  exposure: number
  /** Its share of the frame's width. */
  share: number
}

/** Draws a page through the effect, and the left of it through one of three's own curves. */
export abstract class Stage {
  statistics: Statistics | null = null
  abstract readonly backEnd: string
  protected page: Page | null = null
  protected abstract mapper: Mapper
  private reading = false

  constructor(readonly canvas: HTMLCanvasElement) {}

  show(page: Page, settings: Settings): void {
    if (page !== this.page) this.usePage(page)
    this.page = page
    configure(this.mapper, page, settings)
  }

  draw(seconds: number, settings: Settings): void {
    const { page, canvas } = this
    if (page === null) return
    this.resize(page, canvas.clientWidth, canvas.clientHeight, Math.min(devicePixelRatio, 2))
    page.update?.(seconds)
    if (page.cut) {
      configure(this.mapper, page, settings)
      this.mapper.reset()
      page.cut = false
    }
    // A game is compared as it is today. Elsewhere the peer gets the effect's exposure, so that only the tone mapping differs.
    const exposure = settings.page === 'game' ? 1 : 2 ** (this.statistics?.exposure ?? 0)
    this.render(
      seconds,
      showsPeer(settings)
        ? { curve: settings.compare as Peer['curve'], exposure, share: settings.split }
        : null,
    )
    void this.readStatistics()
  }

  protected abstract usePage(page: Page): void
  protected abstract resize(page: Page, width: number, height: number, pixelRatio: number): void
  protected abstract render(seconds: number, peer: Peer | null): void

  private async readStatistics(): Promise<void> {
    if (this.reading) return
    this.reading = true
    // It fails only while the context is lost, and the next frame asks again.
    this.statistics = await this.mapper.readStatistics().catch(() => this.statistics)
    this.reading = false
  }
}
