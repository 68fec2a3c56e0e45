import type { Texture } from 'three'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { Frame } from '../frame/Frame.js'
import { StageSlot } from '../frame/contracts/StageSlot.js'
import { Changes } from '../frame/Changes.js'
import { AdaptiveThreshold } from './AdaptiveThreshold.js'
import binarize from './binarize.frag'
import type { Detection } from '../frame/contracts/MaskSource.js'
import type { Guide, Mask, Metered } from '../frame/results.js'
import { Feather } from './Feather.js'
import type { MaskSettings } from './settings.js'

/** Decides which pixels get the costly estimate (Artusi et al. 2013, "Identification"). */
export class Selection {
  private readonly current: Mask = { texture: null, cutoff: 0, cell: 1, weight: null }
  private detection: Detection | null = null
  private readonly detector = new StageSlot()
  private readonly importance = new Target('Importance', { nearest: true })
  private readonly adaptiveThreshold = new AdaptiveThreshold()
  private readonly binary = new Target('Mask', { precision: 'byte', nearest: true })
  private readonly binarize = new Program('Binarize', binarize, {
    importance: sampler(),
    adaptiveThreshold: sampler(),
    fixedThreshold: uniform(0),
  })
  private readonly feather = new Feather()
  private readonly changes = new Changes()
  private age = Infinity

  /** Null unless the mode is selective. */
  render(frame: Frame, settings: MaskSettings, metered: Metered, guide: Guide | null): Mask | null {
    if (frame.settings.mode !== 'selective') {
      this.age = Infinity
      return null
    }
    if (this.canReuse(frame, settings)) frame.gpu.keepAll()
    else this.detect(frame, settings, metered, guide)
    return this.current
  }

  private canReuse({ gpu, layout, cut, onDemand }: Frame, settings: MaskSettings): boolean {
    const settingsChanged = this.changes.noticed(settings)
    const layoutChanged = this.changes.noticed(layout)
    if (settingsChanged || layoutChanged || cut || onDemand) this.age = Infinity
    return !gpu.compiling && ++this.age < settings.refreshInterval
  }

  private detect(frame: Frame, settings: MaskSettings, metered: Metered, guide: Guide | null): void {
    const { gpu, layout } = frame
    const { current: mask, importance } = this
    const detection = (this.detection ??= { metered, guide, cell: 1, isLiteral: false })
    detection.guide = guide
    if (!gpu.compiling) this.age = 0
    detection.cell = mask.cell = 1 / settings.resolution
    detection.isLiteral = settings.thresholdType === 'absolute' && settings.threshold !== null
    settings.source.detect(this.detector, frame, detection, importance.overGrid(layout, mask.cell))
    mask.texture = importance.texture
    mask.cutoff = settings.threshold ?? settings.source.threshold
    mask.weight = null

    // A fixed threshold alone needs no pass: the depth write applies it.
    if (settings.thresholdType === 'absolute' && !settings.removeIsolated && settings.feather === 0) return
    mask.texture = this.toBinary(frame, settings)
    mask.cutoff = 0
    if (settings.feather === 0) return
    mask.texture = mask.weight = this.feather.render(
      gpu,
      mask.texture,
      mask.cell,
      settings.feather * layout.pixelScale,
    )
  }

  private toBinary({ gpu, layout }: Frame, settings: MaskSettings): Texture {
    const { binarize, importance, current } = this
    const adaptive = settings.thresholdType !== 'absolute'
    binarize.define('ADAPTIVE', adaptive)
    binarize.define('REMOVE_ISOLATED', settings.removeIsolated)
    binarize.uniforms.importance.value = importance.texture
    binarize.uniforms.fixedThreshold.value = current.cutoff
    binarize.uniforms.adaptiveThreshold.value = adaptive
      ? this.adaptiveThreshold.render(gpu, importance, settings)
      : null
    return gpu.draw(binarize, this.binary.overGrid(layout, current.cell)).texture
  }
}
