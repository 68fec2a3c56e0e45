import type { Texture } from 'three'
import { messageOf } from '../messageOf.js'
import type { Page } from '../pages/Page.js'
import { showsThesis, usesWebGpu } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { blackCaption, showCaption, viewCaption } from '../ui/caption.js'
import { element, showMessage } from '../ui/dom.js'
import { Experiment } from './Experiment.js'
import type { NodeStage } from './NodeStage.js'
import type { Stage } from './Stage.js'
import { WebGLStage } from './WebGLStage.js'

/** Runs the current page on the chosen renderer, or in a headset. */
export class Theatre {
  readonly webgl = new WebGLStage(element('view'))
  readonly experiment = new Experiment()
  /** The stage that draws, and its page. */
  stage: Stage = this.webgl
  page: Page | null = null
  /** Called after each frame. */
  onFrame: () => void = () => undefined
  private node: Promise<NodeStage> | null = null
  private inHeadset = false
  private lastFrame = NaN
  private frameTime = NaN

  constructor(private readonly store: Store) {
    this.webgl.renderer.setAnimationLoop((now) => this.draw(now))
  }

  async show(page: Page): Promise<void> {
    const { settings } = this.store
    this.page = page
    // The WebGL stage also saves the Viewer's pictures.
    this.webgl.show(page, { ...settings, renderer: 'WebGL' })
    const node = usesWebGpu(settings) ? await this.nodeStage() : null
    if (page !== this.page) return
    const stage = (usesWebGpu(settings) && node) || this.webgl
    // The other stage's eye has not followed what happened meanwhile.
    if (stage !== this.stage) page.cut = true
    this.stage = stage
    if (this.stage === node) node.show(page, settings)
    element('node-view').hidden = this.stage === this.webgl
  }

  async visit(session: XRSession): Promise<void> {
    const { visitInHeadset } = await import('./headset.js')
    if (this.page === null) return
    this.inHeadset = true
    await visitInHeadset(session, this.page, this.store.settings).finally(() => (this.inHeadset = false))
  }

  private async nodeStage(): Promise<NodeStage | null> {
    if (this.node === null) showMessage('')
    try {
      return await (this.node ??= import('./NodeStage.js').then(({ NodeStage }) =>
        NodeStage.create(element('node-view'), this.webgl.antialias),
      ))
    } catch (error) {
      this.node = null
      showMessage(`WebGPURenderer did not start, so the demo stays on WebGL. ${messageOf(error)}`)
      this.store.change({ renderer: 'WebGL' })
      return null
    }
  }

  private time(page: Page): void {
    const { renderer, mapper, canvas } = this.webgl
    const { operator, profile, mode, source, percentile, cell, feather, glare, acuity } = this.store.settings
    const environment = (page.scene.background as Texture | null)?.id
    const conditions = [
      operator,
      profile,
      mode,
      source,
      percentile,
      cell,
      feather,
      glare,
      acuity,
      environment,
      canvas.width,
      canvas.height,
    ]
    this.experiment
      .follow(renderer, page, () => mapper.getOptions(), conditions.join())
      .catch((error) => showMessage(`The timing stopped. ${messageOf(error)}`))
  }

  private draw(now: number): void {
    const { stage, page, frameTime, store } = this
    const elapsed = now - this.lastFrame
    this.lastFrame = now
    if (page === null || this.inHeadset || this.experiment.isRunning || store.settings.page === 'benchmark')
      return
    stage.draw(Math.min(elapsed / 1000 || 0, 1), store.settings)
    showCaption(
      viewCaption(store.settings) ??
        blackCaption(store.settings, stage.statistics) ??
        page.caption(stage.statistics),
    )
    this.onFrame()
    if (showsThesis(store.settings) && stage === this.webgl) this.time(page)
    this.frameTime = frameTime + (elapsed - frameTime) * Math.min(elapsed / 500, 1) || elapsed
    if (stage.statistics === null) return
    const marked = (100 * stage.statistics.maskCoverage).toFixed(1)
    element('figures').textContent =
      `${marked}% marked · ${this.frameTime.toFixed(1)} ms a frame · ${stage.backEnd}`
  }
}
