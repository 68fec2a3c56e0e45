import type { Texture } from 'three'
import { Changes } from '../frame/Changes.js'
import type { Frame } from '../frame/Frame.js'
import { Histogram } from '../frame/Histogram.js'
import type { Program } from '../gpu/Program.js'
import { FrameSampler } from './FrameSampler.js'
import type { MeterSettings } from './settings.js'

/** As in layers.glsl. A probe fills all but the last, which is always of the frame. */
const LAYERS = 4
/** A little under three frames at 60 Hz. Adaptation takes several times as long, and hides the steps. */
const SECONDS_A_READING = 0.045

/** Draws the meter's histograms, on as few frames as adaptation needs. */
export class Readings {
  readonly histogram = new Histogram(LAYERS)
  /** Whether the histograms are this frame's. */
  isFresh = false
  private readonly frameSampler = new FrameSampler()
  private readonly changes = new Changes()
  private age = 0

  render(frame: Frame, settings: MeterSettings, probe: Program | null): Texture {
    const { gpu } = frame
    const { histogram, frameSampler } = this
    this.isFresh = this.isDue(frame, settings)
    if (!this.isFresh) {
      histogram.keep(gpu)
      gpu.keepProgram(frameSampler.program)
      if (probe !== null) gpu.keepProgram(probe)
      return histogram.texture
    }
    this.age = gpu.compiling ? Infinity : 0
    gpu.draw(frameSampler.prepare(frame, settings.metering), histogram.samples)
    if (probe !== null) gpu.drawPart(probe, histogram.samples, 'y', 0, (LAYERS - 1) / LAYERS)
    return histogram.render(gpu)
  }

  private isDue({ gpu, layout, deltaTime, cut, onDemand }: Frame, settings: MeterSettings): boolean {
    const settingsChanged = this.changes.noticed(settings.metering)
    const layoutChanged = this.changes.noticed(layout)
    this.age += deltaTime
    // A paused game has no later frame to wait for.
    const cannotWait = cut || onDemand || deltaTime === 0 || !settings.adaptation.enabled
    return (
      cannotWait ||
      settingsChanged ||
      layoutChanged ||
      this.age >= SECONDS_A_READING ||
      !gpu.holds(this.histogram.samples)
    )
  }
}
