import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target, TargetPair } from '../../gpu/Target.js'
import { choice, list } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { StageSlot } from '../../frame/contracts/StageSlot.js'
import {
  maskSource,
  type Detection,
  type Detector,
  type MaskSource,
} from '../../frame/contracts/MaskSource.js'
import combine from './combine.frag'

/** The options of `combinedMask()`. */
export interface CombinedMaskOptions {
  /** Each applies its own threshold. Default none, which marks nothing. */
  sources?: readonly MaskSource[]
  /** Marks what any source marks (`'union'`, the default), or what all do (`'intersection'`). */
  combine?: 'union' | 'intersection'
}

function createDetector(): Detector<Required<CombinedMaskOptions>> {
  const slots: StageSlot[] = []
  const single = new Target('CombinedSource', { nearest: true })
  const joined = new TargetPair('Combined', { nearest: true })
  const program = new Program('CombineMasks', combine, {
    earlier: sampler(),
    source: uniform(single.texture),
    threshold: uniform(0),
    isFirst: uniform(true),
    intersects: uniform(false),
  })
  const own = {} as Detection
  return {
    render(frame, { sources, combine }, detection, output) {
      const { gpu, layout } = frame
      const { uniforms } = program
      // The game's threshold applies to the joined mask, and not to its sources.
      Object.assign(own, detection).isLiteral = false
      if (sources.length === 0) gpu.clear(output)
      uniforms.intersects.value = combine === 'intersection'
      uniforms.earlier.value = null
      for (let i = 0; i < sources.length; i++) {
        sources[i].detect((slots[i] ??= new StageSlot()), frame, own, single.overGrid(layout, detection.cell))
        uniforms.threshold.value = sources[i].threshold
        uniforms.isFirst.value = i === 0
        const spare = i % 2 === 0 ? joined.write : joined.read
        const target = i === sources.length - 1 ? output : spare.overGrid(layout, detection.cell)
        uniforms.earlier.value = gpu.draw(program, target).texture
      }
    },
  }
}

/** Joins several sources into one. */
export function combinedMask(options: CombinedMaskOptions = {}): MaskSource {
  const fields = {
    sources: list<MaskSource>(
      [],
      'an array of mask sources',
      (item) => (item as MaskSource | null)?.detect !== undefined,
    ),
    combine: choice('union', 'intersection'),
  }
  const settings = checked('combinedMask', fields, options)
  return maskSource<typeof settings & { threshold: 1 }>(
    'combinedMask',
    { ...settings, threshold: 1 },
    createDetector,
  )
}
