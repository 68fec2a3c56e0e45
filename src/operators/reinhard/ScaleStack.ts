import type { Texture } from 'three'
import type { Frame } from '../../frame/Frame.js'
import frameLuminance from '../../frame/pyramid/luminance.frag'
import { Program } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { cheapestTaps, IMPORTANCE_TAPS } from '../../maths/gaussian.js'
import { resamplingVariance } from '../../maths/kernels.js'
import { SeparableBlur } from './SeparableBlur.js'

export const SCALES = 9

/** Scales `first` to `last`, at a resolution of `cell` operator pixels. */
interface Run {
  cell: number
  first: number
  last: number
}

export const EVERY_PIXEL: readonly Run[] = [{ cell: 1, first: 0, last: 8 }]
/** Selective mode leaves out the three finest scales. */
export const REDUCED: readonly Run[] = [
  { cell: 2, first: 3, last: 5 },
  { cell: 4, first: 6, last: 8 },
]

/** In operator pixels². The first kernel's size of 1 / (2√2) is a σ of 1/4 (Tóth and Szirmay-Kalos 4.1). */
const varianceAt = (scale: number): number => (1.6 ** scale / 4) ** 2

interface Step {
  scale: number
  cell: number
  /** Whether it starts from the frame's luminance, and not from the scale before. */
  starts: boolean
  /** What its blur adds, in operator pixels². */
  variance: number
  /** Null where the start is smooth enough already. */
  blur: SeparableBlur | null
  scratch: Target
  target: Target
}

function stepsOf({ cell, first, last }: Run): Step[] {
  const scratch = new Target(`ReinhardAcross${cell}`)
  return Array.from({ length: last - first + 1 }, (_, i) => {
    const scale = first + i
    const starts = i === 0
    const variance = varianceAt(scale) - (starts ? resamplingVariance(cell) : varianceAt(scale - 1))
    const blur = starts && variance < 0.1 ? null : new SeparableBlur(IMPORTANCE_TAPS)
    return { scale, cell, starts, variance, blur, scratch, target: new Target(`ReinhardScale${scale}`) }
  })
}

/** The frame's luminance blurred at scales that grow by 1.6, each made from the one before. */
export class ScaleStack {
  private readonly load = new Program('ReinhardLoad', frameLuminance, {})
  private readonly steps: Step[]
  private pixelScale = 0

  constructor(runs: readonly Run[]) {
    this.steps = runs.flatMap(stepsOf)
  }

  /** Fills `scales`. Those that are left out get the finest that is not. */
  render(frame: Frame, scales: readonly { value: Texture | null }[]): void {
    const { gpu, layout } = frame
    if (layout.pixelScale !== this.pixelScale) this.sizeBlurs(frame)
    for (const step of this.steps) {
      const { scale, cell, starts, blur, scratch, target } = step
      const source = starts ? this.unblurred(frame, step) : (scales[scale - 1].value as Texture)
      scales[scale].value =
        blur?.render(gpu, source, scratch.overGrid(layout, cell), target.overGrid(layout, cell)) ?? source
    }
    const finest = this.steps[0].scale
    for (let scale = 0; scale < finest; scale++) scales[scale].value = scales[finest].value
  }

  private unblurred({ gpu, layout, luminance, light }: Frame, { cell, target }: Step): Texture {
    // The pyramid's finest level cannot be filtered.
    return cell > 1
      ? luminance.level(cell)
      : gpu.draw(this.load.use(light), target.overGrid(layout, 1)).texture
  }

  private sizeBlurs({ layout }: Frame): void {
    this.pixelScale = layout.pixelScale
    for (const { blur, variance, cell } of this.steps)
      blur?.use(cheapestTaps((Math.sqrt(variance) * layout.pixelScale) / layout.cellPixels(cell)))
  }
}
