import type { Settings } from '../pipeline/settings.js'
import type { FullStatistics } from '../pipeline/statisticsOf.js'
import { make, setText, signed } from './dom.js'
import { createHistogramChart } from './histogramChart.js'

const KEYS = { trimmed: 'outside the percentiles', limit: 'limit', target: 'target', present: 'now' }

function ruleOf({ metering: { key, strength, method }, lightUnits }: Settings): string {
  const rule =
    method === 'manual'
      ? 'manual'
      : typeof key === 'string' && lightUnits === 'physical'
        ? 'physical'
        : `key ${key}`
  return strength < 1 ? `${rule}, strength ${Number(strength.toFixed(2))}` : rule
}

function rowsOf(statistics: FullStatistics, settings: Settings): string[][] {
  const { meteredEV100, limit } = statistics
  return [
    ['Metered light', meteredEV100 === null ? 'none' : `EV100 ${meteredEV100.toFixed(1)}`],
    [`Correction (${ruleOf(settings)})`, signed(statistics.correction)],
    ['Compensation', signed(statistics.compensation)],
    [limit === null ? 'No limit holds it' : `Held by ${limit}`, signed(statistics.limitStops)],
    ['Still easing', signed(statistics.easing)],
    ['Exposure, in stops', signed(statistics.exposure)],
  ]
}

/** The exposure as one sum, over the histogram that it comes from. */
export function createExplanation(): {
  element: HTMLElement
  show(statistics: FullStatistics, settings: Settings): void
} {
  const chart = createHistogramChart()
  const sum = make('table')
  const keys = Object.entries(KEYS).map(([kind, label]) => make('span', `key ${kind}`, label))
  return {
    element: make('div', '', sum, chart.element, make('div', 'keys', ...keys)),
    show(statistics, settings) {
      chart.show(statistics, settings)
      rowsOf(statistics, settings).forEach((texts, y) => {
        const row = sum.rows[y] ?? sum.insertRow()
        texts.forEach((text, x) => setText(row.cells[x] ?? row.insertCell(), text))
      })
    },
  }
}
