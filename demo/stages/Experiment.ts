import type { SelectiveToneMappingOptions } from 'selective-tone-mapping'
import type { WebGLRenderer } from 'three'
import { ours } from '../benchmark/contenders.js'
import { race } from '../benchmark/race.js'
import { isSoftware } from '../benchmark/timers.js'
import type { Page } from '../pages/Page.js'

/** The thesis's experiment: times the effect as it is set, and in local mode, on what a page shows. */
export class Experiment {
  /** Milliseconds a frame, or null until they are known for what shows. */
  result: { own: number; local: number } | null = null
  /** While it runs, nothing else may draw. */
  isRunning = false
  onResult: () => void = () => undefined
  private timedFor = ''

  /** Call after each frame. `conditions` stands for all that the times depend on. */
  async follow(
    renderer: WebGLRenderer,
    page: Page,
    options: () => SelectiveToneMappingOptions,
    conditions: string,
  ): Promise<void> {
    if (conditions === this.timedFor || page.isLoading) return
    this.timedFor = conditions
    this.report(null)
    this.isRunning = true
    const given = options()
    const contenders = { own: () => ours(given), local: () => ours({ ...given, mode: 'local' }) }
    const subject = { scene: page.scene, camera: page.camera, pose: () => undefined }
    try {
      const { own, local } = await race(renderer, subject, contenders, isSoftware(renderer) ? 5 : 15)
      this.report({ own: own.median, local: local.median })
    } finally {
      this.isRunning = false
    }
  }

  private report(result: Experiment['result']): void {
    this.result = result
    this.onResult()
  }
}
