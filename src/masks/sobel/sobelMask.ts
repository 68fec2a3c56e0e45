import { Vector2 } from 'three'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import type { Guide } from '../../frame/results.js'
import { flag, number } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { maskSource, type Detector, type MaskSource } from '../../frame/contracts/MaskSource.js'
import plainGuide from './plainGuide.glsl'
import sobel from './sobel.frag'
import sobelLog from './sobelLog.frag'

/** The options of `sobelMask()`. */
export interface SobelMaskOptions {
  /** Edges of smoothed log luminance, in stops over four pixels (default), or the papers' edges of luminance in cd/m². */
  logarithmic?: boolean
  /** Every edge over this is marked. Without it, the threshold is 2.2 stops of the edges that the operator needs, or 0.1 cd/m². */
  threshold?: number
}

/** The default threshold. */
const EDGE_STOPS = 2.2
const FRAME_GUIDE: Guide = { texture: null, sensitivity: 1 }
const PLAIN_READER = { glsl: plainGuide }

function createLinearDetector(): Detector<unknown> {
  const program = new Program('Sobel', sobel, { source: sampler() })
  return {
    render({ gpu, luminance, light }, _source, { cell }, output) {
      program.uniforms.source.value = luminance.level(cell)
      gpu.draw(program.use(light), output)
    },
  }
}

function createLogDetector(): Detector<{ followsOperator: boolean }> {
  const inputs = {
    source: sampler(),
    reach: uniform(new Vector2()),
    gain: uniform(1),
    leastWeight: uniform(0),
  }
  const programs = new WeakMap<Guide, Program>()
  return {
    render({ gpu, layout, luminance }, { followsOperator }, detection, output) {
      const { cell, isLiteral, metered } = detection
      const guide = detection.guide ?? FRAME_GUIDE
      let program = programs.get(guide)
      if (program === undefined) {
        program = new Program('SobelLog', sobelLog, inputs).after(guide.reader ?? PLAIN_READER)
        programs.set(guide, program.define('HAS_LEAST_IMPORTANCE', guide.hasLeastImportance === true))
      }
      if (guide.readsMeter) program.use(metered)
      const side = Math.max(cell, guide.cell ?? 1)
      const pixels = (side * layout.pixelScale) / 2
      inputs.source.value = guide.texture ?? luminance.level(Math.max(cell, 2))
      inputs.reach.value.set(pixels / layout.gridWidth, pixels / layout.gridHeight)
      // A step edge is as high across a large cell as across a small one, so only finer cells are scaled.
      inputs.gain.value = Math.max(4 / side, 1) * guide.sensitivity
      inputs.leastWeight.value = Number(isLiteral || !followsOperator)
      gpu.drawGated(program, output, guide.gate ?? null)
    },
  }
}

/** Marks edges. The default source. */
export function sobelMask(options: SobelMaskOptions = {}): MaskSource {
  const threshold = number(options?.logarithmic === false ? 0.1 : EDGE_STOPS, 0, 1e9)
  const settings = checked('sobelMask', { logarithmic: flag(true), threshold }, options)
  const followsOperator = settings.logarithmic && options.threshold === undefined
  return maskSource<{ threshold: number; followsOperator: boolean }>(
    'sobelMask',
    { ...settings, followsOperator },
    settings.logarithmic ? createLogDetector : createLinearDetector,
  )
}
