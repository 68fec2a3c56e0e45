import type { Texture } from 'three'
import { Program, sampler, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import type { Approximation } from '../frame/Operator.js'
import type { Frame } from '../frame/Frame.js'
import { StageSlot } from '../frame/StageSlot.js'
import { AdaptiveThreshold } from './AdaptiveThreshold.js'
import binarize from './binarize.frag?raw'
import type { Detection, Detector, Mask } from '../frame/MaskSource.js'
import { Spread } from './Spread.js'
import type { MaskSettings } from './settings.js'

/** Decides which pixels get the costly estimate (Artusi et al. 2013, "Identification"). */
export class Selection {
  /** The last frame's mask, or null if it had none. */
  mask: Mask | null = null
  /** Whether the last frame kept an earlier mask. */
  reused = false

  private readonly current: Mask = { texture: null, cutoff: 0, cell: 1, weight: null }
  private readonly detection: Detection = { cell: 1, approximation: null }
  private readonly detector = new StageSlot<Detector>()
  private readonly importance = new Target('Importance', { nearest: true })
  private readonly adaptiveThreshold = new AdaptiveThreshold()
  private readonly binary = new Target('Mask', { precision: 'byte', nearest: true })
  private readonly binarize = new Program('Binarize', binarize, {
    importance: sampler(),
    adaptiveThreshold: sampler(),
    fixedThreshold: uniform(0),
  })
  private readonly feather = new Spread(true)
  private readonly detectedWith: Record<string, unknown> = {}
  private age = 0

  render(frame: Frame, settings: MaskSettings, approximation: Approximation | null): Mask | null {
    const selective = frame.settings.mode === 'selective'
    this.reused = selective && this.canReuse(frame, settings)
    if (selective && !this.reused) this.detect(frame, settings, approximation)
    return (this.mask = selective ? this.current : null)
  }

  /** Makes the next frame detect afresh. */
  forget(): void {
    this.age = Infinity
  }

  private canReuse({ layout, cut, onDemand }: Frame, settings: MaskSettings): boolean {
    if (settings.refreshInterval === 1 && this.detectedWith.refreshInterval === 1) return false
    const settingsChanged = copyChanges(settings, this.detectedWith)
    const layoutChanged = copyChanges(layout, this.detectedWith)
    return (
      !settingsChanged &&
      !layoutChanged &&
      !cut &&
      !onDemand &&
      this.mask !== null &&
      ++this.age < settings.refreshInterval
    )
  }

  private detect(frame: Frame, settings: MaskSettings, approximation: Approximation | null): void {
    const { gpu, layout } = frame
    const { current: mask, detection, importance } = this
    this.age = 0
    detection.cell = mask.cell = 1 / settings.resolution
    detection.approximation = approximation
    this.detector
      .get(settings.source.createDetector)
      .render(frame, settings.source, detection, importance.overGrid(layout, mask.cell))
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

/** Copies `values` into `copy`, and says whether any differed. */
function copyChanges<T extends object>(values: T, copy: Record<string, unknown>): boolean {
  let changed = false
  for (const key in values) {
    changed ||= copy[key] !== values[key]
    copy[key] = values[key]
  }
  return changed
}
