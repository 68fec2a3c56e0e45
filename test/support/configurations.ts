import { DataTexture, LinearFilter, Vector2 } from 'three'
import * as library from 'selective-tone-mapping'
import { MODES, OPERATORS } from './options.js'

const { presets } = library

const quadrants = () =>
  Object.assign(
    new DataTexture(new Uint8Array([255, 255, 0, 0, 0, 255, 0, 0, 128, 0, 0, 0, 0, 0, 0, 0]), 2, 2),
    { needsUpdate: true },
  )

export const HALVES = [0, 0.5].map((x) => ({ x, y: 0, width: 0.5, height: 1 }))

/** Options for every preset, operator, mode, mask source and debug view that needs only the frame, by name. */
export function frameConfigurations() {
  const ring = library.customOperator({
    estimate: `uniform float radius;
      float estimateAdaptation() {
        float sum = luminanceAt(vec2(0.0));
        for (float i = 0.0; i < 6.0; i++) sum += luminanceAt(radius * vec2(cos(i + 0.3), sin(i + 0.3)));
        return sum / 7.0;
      }`,
    curve:
      'float toneCurve(float adaptation, Metered scene) { float x = adaptation * scene.exposure; return x / (x + 0.8); }',
    uniforms: { radius: { value: 3.3 } },
  })
  const fovea = library.customMask({
    importance: 'uniform vec2 gaze; float importance(vec2 uv) { return 1.0 - distance(uv, gaze); }',
    threshold: 0.7,
    uniforms: { gaze: { value: new Vector2(0.7, 0.6) } },
  })
  const sources = {
    saliency: library.saliencyMask(),
    texture: library.textureMask({ texture: quadrants() }),
    custom: fovea,
  }
  return Object.entries({
    ...presets,
    ...Object.fromEntries(
      OPERATORS.flatMap(([name, create]) =>
        MODES.map((mode) => [`${name}, ${mode}`, { operator: create(), mode }]),
      ),
    ),
    ...Object.fromEntries(
      Object.entries(sources).map(([name, source]) => [`${name} mask`, { mask: { source } }]),
    ),
    'combined mask': {
      mask: { source: library.combinedMask({ sources: [library.sobelMask(), fovea] }), feather: 6 },
    },
    approximate: { mode: 'approximate', shadows: 2 },
    smoothEdges: { smoothEdges: true },
    graded: { ...presets.keepCurve, ceiling: 0.8, whiteBalance: { temperature: 4000, tint: 0.1 } },
    camera: { luminanceScale: 30_000, metering: { camera: {} } },
    percentile: { mask: { thresholdType: 'percentile', removeIsolated: true, resolution: 1 / 2 } },
    relative: { ...presets.paper, mask: { thresholdType: 'relative', unmarked: 'approximate' } },
    customOperator: { operator: ring },
    ...Object.fromEntries(
      ['agx', 'neutral'].map((curve) => [curve, { operator: library.localExposure({ curve }) }]),
    ),
    night: { ...presets.humanEye, luminanceScale: 0.1, glare: { trail: 1 } },
    weights: { metering: { weights: quadrants(), key: 0.2 } },
    // Filtered, since an odd frame's middle pixel lies exactly between two texels.
    bypass: { bypass: Object.assign(quadrants(), { magFilter: LinearFilter }) },
    views: { ...presets.humanEye, views: HALVES, metering: { weights: 'center' } },
    ...Object.fromEntries(
      ['mask', 'adaptation', 'scale', 'stops', 'histogram', 'weights'].map((debug) => [
        `${debug} view`,
        { debug },
      ]),
    ),
  })
}

/** The same for what draws the scene again. */
export function sceneConfigurations({ scene, camera }) {
  const world = { scene, camera }
  return Object.entries({
    'G-buffer': { operator: library.drago(world) },
    taskMask: {
      debug: 'mask',
      mask: { source: library.taskMask({ ...world, objects: scene.children.slice(2, 4) }) },
    },
    sceneStatistics: { metering: { source: library.sceneStatistics(world) } },
    unlitObjects: { bypass: library.unlitObjects({ ...world, background: true }) },
    spareForeground: { spareForeground: 1, shadows: 1 },
    ignoreBackground: { metering: { ignoreBackground: true, key: 0.18 } },
  })
}
