import {
  combinedMask,
  drago,
  localExposure,
  mergeOptions,
  presets,
  reinhard,
  saliencyMask,
  sceneStatistics,
  SelectiveToneMappingEffect,
  sobelMask,
  taskMask,
  type SelectiveToneMappingOptions,
} from 'selective-tone-mapping'
import { MathUtils, type Camera, type Object3D, type Scene } from 'three'
import { CURVES } from './curves.js'
import { allowsHeadroom, curveOf, exposesRegions, keepsLook, usesWebGpu, type Settings } from './settings.js'

/** What the options need of a page. */
export interface Variables {
  readonly scene: Scene
  readonly camera: Camera
  /** What the task mask marks. */
  readonly objects: Object3D[]
  /** What the scene's values have been multiplied by, since they were in cd/m² or in a file's units. Default 1. */
  readonly scale?: number
}

/** A time constant of over a second, so that the dazzle outlasts the walk through the Hall's door. */
const HALL_SPEED_TO_LIGHT = 0.08

/** The cd/m² of one scene unit, on a page of that `scale`. The game page's night slider lowers it by so many stops. */
export function luminanceScaleOf(
  { luminanceScale, night, page, profile }: Settings,
  scale: number = 1,
): number {
  const chosen = luminanceScale === 'default' ? (profile === 'paper' ? 1 : 100) : Number(luminanceScale)
  const dimmed = page === 'game' && night > 0 ? Number((chosen * 2 ** -night).toPrecision(2)) : chosen
  return MathUtils.clamp(Number((dimmed / scale).toPrecision(4)), 1e-9, 1e9)
}

function maskOf(
  settings: Settings,
  { scene, camera, objects }: Variables,
): SelectiveToneMappingOptions['mask'] {
  const sources = {
    sobel: () => undefined,
    saliency: () => saliencyMask(),
    task: () => taskMask({ scene, camera, objects }),
    'sobel + task': () => combinedMask({ sources: [sobelMask(), taskMask({ scene, camera, objects })] }),
  }
  return {
    source: sources[settings.source](),
    ...(settings.percentile > 0 && { thresholdType: 'percentile', threshold: settings.percentile }),
    resolution: 1 / Number(settings.cell),
    removeIsolated: settings.removeIsolated,
    feather: settings.feather,
    refreshInterval: settings.refreshInterval,
  }
}

function untuned(settings: Settings, variables: Variables): SelectiveToneMappingOptions {
  const { scene, camera } = variables
  const { mode, profile, contrast, detail, saturation, adaptation, glare, acuity, blueShift, debug } =
    settings
  const operators = {
    ashikhmin: () => undefined,
    reinhard,
    drago,
    'drago + G-buffer': () => drago({ scene, camera }),
    localExposure,
  }
  const preset = keepsLook(settings)
    ? presets[settings.keepCurve ? 'keepCurve' : 'keepLook']
    : settings.dropIn
      ? presets.dropIn
      : {}
  const hasExactStep = mode === 'selective' || mode === 'local'
  return {
    ...preset,
    // The demo applies the curve by hand, where the effect cannot see it.
    ...(keepsLook(settings) && { gameCurve: CURVES[curveOf(settings)].three }),
    ...(exposesRegions(settings) && { highlights: settings.highlights, shadows: settings.shadows }),
    ...(exposesRegions(settings) && hasExactStep && { smoothEdges: settings.smoothEdges }),
    ...(allowsHeadroom(settings) && usesWebGpu(settings) && { headroom: settings.headroom }),
    ...(settings.physical && { lightUnits: 'physical' }),
    ...{ mode, profile, contrast, detail, saturation, adaptation, glare, acuity, blueShift, debug },
    ...(adaptation && settings.page === 'hall' && { adaptation: { speedToLight: HALL_SPEED_TO_LIGHT } }),
    operator: operators[settings.operator](),
    exposure: Number((settings.exposure + (preset.exposure ?? 0)).toFixed(2)) + 0,
    luminanceScale: luminanceScaleOf(settings, variables.scale),
    mask: maskOf(settings, variables),
    metering: {
      ...preset.metering,
      weights: settings.weights,
      key: settings.darkNights ? 'absolute' : 'auto',
      source: settings.sceneStatistics ? sceneStatistics({ scene, camera }) : null,
    },
  }
}

/** The effect's options for the demo's settings. What was tuned for other settings, and does not suit these, is left out. */
export function toOptions(settings: Settings, variables: Variables): SelectiveToneMappingOptions {
  const options = untuned(settings, variables)
  if (!settings.tuned) return options
  try {
    return new SelectiveToneMappingEffect(mergeOptions(options, JSON.parse(settings.tuned))).getOptions()
  } catch {
    return options
  }
}
