import { ACESFilmicToneMapping } from 'three'
import { NONE_MERGED, type Frame } from '../frame/Frame.js'
import { Pyramid } from '../frame/pyramid/Pyramid.js'
import { hasExactEstimate } from '../frame/settings.js'
import type { Device } from '../gpu/Device.js'
import { uniform } from '../gpu/Program.js'
import { requireSize } from '../gpu/limits.js'
import { followsOperator } from '../masks/settings.js'
import type { Warnings } from '../messages.js'
import type { EffectOptions } from './EffectOptions.js'
import type { FrameInput } from './FrameInput.js'
import { displayOf, type Settings } from './settings.js'

/** The pipeline's own view of the one `Frame`, which it rewrites for each frame. */
export type WritableFrame = { -readonly [Key in keyof Frame]: Frame[Key] }

export function createFrame(gpu: Device, settings: Settings, warnings: Warnings): WritableFrame {
  const light = { luminanceScale: uniform(1), calibrated: uniform(true) }
  return {
    gpu,
    layout: gpu.layout,
    settings,
    warnings,
    light,
    estimating: { ...light, showScale: uniform(false) },
    luminance: new Pyramid(gpu, light, false),
    colors: new Pyramid(gpu, light, true),
    sceneDepth: null,
    awaitsDepth: false,
    depthLender: null,
    samples: 0,
    hasStencil: false,
    headset: null,
    pixelsPerDegree: 0,
    gameExposure: 1,
    gameCurve: ACESFilmicToneMapping,
    tiled: false,
    deltaTime: 0,
    cut: true,
    isUnchanged: false,
    startEV100: null,
    unmetered: null,
    spares: false,
    canSmoothEdges: false,
    smoothsEdges: false,
    merged: NONE_MERGED,
    maskMayRest: true,
    onDemand: false,
  }
}

/** Whether the scene or the game asks for it, and the operator and the mode have a step that can do it. */
function canSmoothEdges(settings: Settings, samples: number): boolean {
  const { smoothEdges, mode } = settings
  const isAsked = smoothEdges === 'auto' ? samples > 1 : smoothEdges
  return isAsked && hasExactEstimate(mode) && displayOf(settings)?.smoothsEdges === true
}

/** With `highlights` at 0 the effect changes no pixel, unless it is asked to by name. */
export const wantsSmoothEdges = (settings: Settings, samples: number): boolean =>
  canSmoothEdges(settings, samples) && (settings.smoothEdges === true || settings.highlights > 0)

/** Sets what follows from the host's input and from the options. */
export function describeFrame(
  frame: WritableFrame,
  input: FrameInput,
  settings: Settings,
  options: EffectOptions,
): void {
  const { output, gameCurve, tiled } = settings
  const { headset } = input
  layOut(frame.gpu, input, settings)
  frame.settings = settings
  frame.sceneDepth = input.sceneDepth
  frame.awaitsDepth = input.awaitsDepth
  frame.depthLender = input.depthLender
  frame.samples = input.samples
  frame.hasStencil = input.hasStencil
  frame.merged = input.merged
  frame.headset = headset?.camera ?? null
  frame.pixelsPerDegree =
    headset === null || options.isGiven('pixelsPerDegree')
      ? settings.pixelsPerDegree
      : headset.pixelsPerDegree / frame.layout.pixelScale
  // A fade through that exposure ends at 0, which could not be undone.
  frame.gameExposure = output === 'scene' ? Math.min(Math.max(input.gameExposure || 0, 1e-9), 1e9) : 1
  frame.gameCurve = (output === 'scene' ? (gameCurve ?? input.gameCurve) : null) ?? ACESFilmicToneMapping
  // A game's own look must be left alone where it can be, which takes a reading of the frame.
  frame.tiled = tiled === 'auto' ? settings.metering.method === 'manual' && output === 'display' : tiled
  frame.canSmoothEdges = canSmoothEdges(settings, input.samples) && !input.merged.reshapes
  frame.smoothsEdges = wantsSmoothEdges(settings, input.samples) && frame.canSmoothEdges
  frame.maskMayRest = settings.mode !== 'selective' || (followsOperator(settings.mask) && !frame.smoothsEdges)
  frame.light.luminanceScale.value = settings.luminanceScale
  frame.light.calibrated.value = settings.profile === 'game'
  frame.estimating.showScale.value = settings.debug === 'scale'
  frame.luminance.invalidate()
  frame.colors.invalidate()
}

function layOut(gpu: Device, input: FrameInput, { profile, views }: Settings): void {
  requireSize(gpu.maxSize, input.width, input.height)
  // three's EffectComposer asks for fractional sizes at fractional pixel ratios, and WebGL truncates them.
  gpu.layout.set(
    Math.floor(input.width),
    Math.floor(input.height),
    profile === 'paper' ? 1 : input.pixelRatio,
    input.headset?.views ?? views,
  )
  gpu.useLayout()
  gpu.useColor(input.color)
}
