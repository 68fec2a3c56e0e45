import { NoToneMapping } from 'three'
import type { Settings } from '../pipeline/settings.js'
import type { FullStatistics } from '../pipeline/statisticsOf.js'
import { curveName } from './curveNames.js'
import { make, setText } from './dom.js'
import type { Subject } from './Subject.js'

/** Shares of the frame from which there is something to gain: a small window, and more than a scene's own corners. */
const WORTH = { overexposed: 0.005, dark: 0.1 }

const percent = (share: number): string => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`

function forHighlights({ highlights }: Settings): string {
  if (highlights === 0) return 'Raise highlights to bring it back.'
  return highlights < 2
    ? 'highlights brings it back, unless it is plain white or a lamp. Raise that for more.'
    : 'highlights is at its most.'
}

function forShadows({ metering, shadows, output }: Settings, { limit }: FullStatistics): string {
  if (metering.strength === 0 && output === 'scene') return 'Try keepCurve, or raise shadows.'
  const lift = shadows > 0 ? 'shadows lifts it. Raise that for more.' : 'Raise shadows to see into it.'
  return limit === 'maxExposure' || limit === 'minEV100' ? `metering.${limit} holds it dark. ${lift}` : lift
}

function gainsOf(settings: Settings, statistics: FullStatistics): string[] {
  const { overexposedShare, darkShare } = statistics
  const hasSliders = settings.operator.name === 'ashikhmin' && settings.profile === 'game'
  const advise = (advice: string): string =>
    hasSliders ? advice : 'The default operator and profile have a slider for that.'
  const gains = [
    overexposedShare >= WORTH.overexposed &&
      `${percent(overexposedShare)} of the frame is overexposed. ${advise(forHighlights(settings))}`,
    darkShare >= WORTH.dark &&
      `${percent(darkShare)} of the frame is too dark to see. ${advise(forShadows(settings, statistics))}`,
  ].filter((gain) => gain !== false)
  if (gains.length > 0) return gains
  if (statistics.exposure >= 0.5 && statistics.correction >= 0.5)
    return ['The automatic exposure has lifted this view. Nothing is left overexposed or too dark.']
  return [
    `There is nothing to gain in this view: ${percent(overexposedShare)} is overexposed, and ${percent(darkShare)} is too dark.`,
  ]
}

function chainOf({ output, gameCurve }: Settings, { mapper: { input } }: Subject): string {
  const found = input.gameCurve === null ? 'not found, so ACES is assumed' : curveName(input.gameCurve)
  const isOwn = output === 'display' && (input.gameCurve ?? NoToneMapping) === NoToneMapping
  const curve = isOwn
    ? "the effect's own"
    : gameCurve === null || output === 'display'
      ? found
      : `${curveName(gameCurve)}, from gameCurve`
  return `Curve: ${curve}. MSAA: ${input.samples > 1 ? `${input.samples} samples` : 'none'}.`
}

/** What there is to gain in this view, what the effect has found of the chain, and its warnings. */
export function createFindings(subject: Subject): {
  element: HTMLElement
  show(statistics: FullStatistics | string): void
} {
  const [gains, chain, warnings] = [make('p', 'lines'), make('p', 'quiet'), make('p', 'lines warning')]
  return {
    element: make('div', '', gains, chain, warnings),
    show(statistics) {
      const { settings } = subject.mapper.options
      setText(gains, typeof statistics === 'string' ? statistics : gainsOf(settings, statistics).join('\n'))
      setText(chain, subject.mapper.hasDrawn ? chainOf(settings, subject) : '')
      setText(
        warnings,
        [...subject.mapper.warnings.printed].map((warning) => `Warning: ${warning}`).join('\n'),
      )
    },
  }
}
