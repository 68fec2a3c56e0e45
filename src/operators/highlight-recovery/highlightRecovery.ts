import type { OperatorStage, Survey, Variant } from '../../frame/contracts/Operator.js'
import type { Frame } from '../../frame/Frame.js'
import type { Approximation, Curve, Metered } from '../../frame/results.js'
import type { Program } from '../../gpu/Program.js'
import type { AshikhminSettings } from '../ashikhmin/settings.js'
import { HighlightCompression } from './compression/HighlightCompression.js'
import tableEntries from './compression/tableEntries.glsl'
import display from './display.glsl'
import estimate from './local-contrast/estimate.glsl'
import { LocalContrast } from './local-contrast/LocalContrast.js'
import sparing from './sparing.glsl'

class HighlightRecovery implements OperatorStage<AshikhminSettings> {
  private readonly compression = new HighlightCompression()
  private readonly contrast = new LocalContrast(this.compression)

  readonly curve = { glsl: tableEntries, uniforms: this.compression.uniforms }
  readonly fillsTable = true
  tableParts = 1

  configure(frame: Frame, { contrastThreshold }: AshikhminSettings): void {
    this.compression.configure(frame, contrastThreshold)
    this.tableParts = 1 + Number(frame.settings.shadows > 0) + Number(frame.spares)
  }

  survey(frame: Frame): Survey {
    return this.compression.survey(frame)
  }

  approximate(
    frame: Frame,
    { iterations }: AshikhminSettings,
    metered: Metered,
    curve: Curve,
  ): Approximation {
    return this.contrast.approximate(frame, iterations, metered, curve)
  }

  estimate(frame: Frame, { contrastThreshold }: AshikhminSettings, metered: Metered, curve: Curve): Program {
    return this.contrast.refinement(frame, contrastThreshold, metered, curve)
  }
}

/** The operator that games run: it compresses overexposed regions, and puts back their local contrast. */
export const highlightRecovery: Variant<AshikhminSettings> = {
  createStage: () => new HighlightRecovery(),
  display: { source: display, estimate, sparing, keepsMidtones: true, smoothsEdges: true },
}
