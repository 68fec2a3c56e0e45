import type { ToneMapping } from 'three'
import type { Survey } from '../../../frame/contracts/Operator.js'
import type { Frame } from '../../../frame/Frame.js'
import { uniform } from '../../../gpu/Program.js'
import { landmarksOf } from './gameCurve.js'
import measureHighlights from './measureHighlights.glsl'
import sampleHighlights from './sampleHighlights.glsl'

/** Finds what is overexposed in a frame, and sets the uniforms of the curve that compresses it. */
export class HighlightCompression {
  /** Those of compression.glsl and phasors.glsl. */
  readonly uniforms = {
    shadingFades: uniform(0),
    shadingEnds: uniform(0),
    lightGrey: uniform(0),
    stopsPerAcesStop: uniform(1),
    highlights: uniform(1),
    shadows: uniform(0),
    detail: uniform(1),
    tolerance: uniform(1),
    endsInFilm: uniform(true),
  }
  private readonly inputs = { ...this.uniforms, isTiled: uniform(false), restarts: uniform(true) }
  private readonly assumed: Survey = {
    sampler: null,
    adaptation: { glsl: measureHighlights, uniforms: this.inputs },
  }
  private readonly sampled: Survey = { ...this.assumed, sampler: { glsl: sampleHighlights } }
  /** The curve that the uniforms describe. */
  private curve: ToneMapping | null = null
  /** What the statistics so far were measured for. */
  private readonly measured = { curve: null as ToneMapping | null, tiled: false }

  configure({ settings, gameCurve }: Frame, contrastThreshold: number): void {
    const { uniforms } = this
    const { highlights } = settings
    if (gameCurve !== this.curve) this.describe(gameCurve)
    // The first stops taken from white hardly show, so under 1 they come sooner.
    uniforms.highlights.value = highlights < 1 ? highlights * (2 - highlights) : highlights
    uniforms.shadows.value = settings.shadows
    uniforms.detail.value = settings.detail
    uniforms.tolerance.value = Math.log2(1 + contrastThreshold) / Math.log2(1.5)
    uniforms.endsInFilm.value = settings.output === 'display'
  }

  survey({ gpu, gameCurve, tiled }: Frame): Survey {
    const { inputs, measured } = this
    inputs.isTiled.value = tiled
    // What was assumed, or read for another curve, would stay for as long as the game is paused.
    inputs.restarts.value = tiled !== measured.tiled || gameCurve !== measured.curve
    if (!gpu.compiling) {
      measured.curve = gameCurve
      measured.tiled = tiled
    }
    return tiled ? this.assumed : this.sampled
  }

  private describe(curve: ToneMapping): void {
    const { uniforms } = this
    const landmarks = landmarksOf(curve)
    uniforms.shadingFades.value = landmarks.shadingFades
    uniforms.shadingEnds.value = landmarks.shadingEnds
    uniforms.lightGrey.value = landmarks.lightGrey
    uniforms.stopsPerAcesStop.value = landmarks.stopsPerAcesStop
    this.curve = curve
  }
}
