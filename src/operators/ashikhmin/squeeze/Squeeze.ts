import { Vector4 } from 'three'
import type { Frame } from '../../../frame/Frame.js'
import type { Gauge } from '../../../frame/contracts/Operator.js'
import { uniform } from '../../../gpu/Program.js'
import { findLimits } from './curveLimits.js'
import arrows from './arrows.glsl?raw'
import gauge from './gauge.glsl?raw'
import squeeze from './squeeze.glsl?raw'

export const SQUEEZE = squeeze + arrows

/** Sets the uniforms of this folder's shaders, and has the meter read what is blown. */
export class Squeeze implements Gauge {
  readonly source = SQUEEZE + gauge
  readonly uniforms = {
    curveLimits: uniform(new Vector4()),
    readsFrame: uniform(true),
    highlights: uniform(1),
    shadows: uniform(0),
    detail: uniform(1),
    tolerance: uniform(1),
    endsInFilm: uniform(true),
  }
  readsHistogram = false
  restarts = true
  private curve = -1

  configure({ gpu, settings, gameCurve, tiled }: Frame, contrastThreshold: number): void {
    const { uniforms } = this
    const { highlights } = settings
    const reads = settings.profile === 'game' && !tiled
    // What was assumed, or read for another curve, would stay for as long as the game is paused.
    this.restarts = reads !== this.readsHistogram || gameCurve !== this.curve
    if (gameCurve !== this.curve) findLimits(gameCurve, uniforms.curveLimits.value)
    this.curve = gpu.compiling ? -1 : gameCurve
    this.readsHistogram = uniforms.readsFrame.value = reads
    // The first stops taken from white hardly show, so under 1 they come sooner.
    uniforms.highlights.value = highlights < 1 ? highlights * (2 - highlights) : highlights
    uniforms.shadows.value = settings.shadows
    uniforms.detail.value = settings.detail
    uniforms.tolerance.value = Math.log2(1 + contrastThreshold) / Math.log2(1.5)
    uniforms.endsInFilm.value = settings.output === 'display'
  }
}
