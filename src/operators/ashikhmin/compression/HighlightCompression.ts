import type { Texture, ToneMapping } from 'three'
import { binned, metered, sampling } from '../../../frame/chunks/chunks.js'
import type { Frame } from '../../../frame/Frame.js'
import { StateRow } from '../../../frame/state/StateRow.js'
import storeSlot from '../../../frame/state/storeSlot.glsl?raw'
import { Program, sampler, uniform } from '../../../gpu/Program.js'
import { compressing, HIGHLIGHT_SLOTS } from './chunks.js'
import { landmarksOf } from './gameCurve.js'
import measureHighlights from './measureHighlights.frag?raw'
import sampleHighlights from './sampleHighlights.frag?raw'

/** Finds what is overexposed in a frame, and sets the uniforms of the curve that compresses it. */
export class HighlightCompression {
  /** Those of the `compressing` chunk. */
  readonly uniforms = {
    highlightState: sampler(),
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
  readonly sampler = new Program('SampleHighlights', sampling + sampleHighlights, {})

  private readonly state = new StateRow('Highlights', HIGHLIGHT_SLOTS, this.uniforms.highlightState)
  private readonly program = new Program(
    'MeasureHighlights',
    metered + binned + storeSlot + compressing + measureHighlights,
    {
      ...this.uniforms,
      isTiled: uniform(false),
      restarts: uniform(true),
    },
  )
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

  /** Returns the statistics' state. */
  measure({ gpu, gameCurve, tiled }: Frame): Texture | null {
    const { program, measured } = this
    program.uniforms.isTiled.value = tiled
    // What was assumed, or read for another curve, would stay for as long as the game is paused.
    program.uniforms.restarts.value = tiled !== measured.tiled || gameCurve !== measured.curve
    this.state.advance(gpu, program)
    if (!gpu.compiling) {
      measured.curve = gameCurve
      measured.tiled = tiled
    }
    return this.uniforms.highlightState.value
  }

  /** For a frame in which nothing is measured. */
  forget(): void {
    this.measured.curve = this.uniforms.highlightState.value = null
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
