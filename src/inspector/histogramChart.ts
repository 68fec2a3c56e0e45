import { MathUtils } from 'three'
import { toEV100 } from '../metering/ev100.js'
import type { Settings } from '../pipeline/settings.js'
import type { FullStatistics } from '../pipeline/statisticsOf.js'

// In the chart's own units, which are about CSS pixels.
const WIDTH = 264
const FLOOR = 46
/** In stops: what the chart spans, and the step of its scale. */
const SPAN = 24
const TICK = 4

function shape(tag: string, attributes: Record<string, string | number>, text: string = ''): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag) as SVGElement
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
  element.textContent = text
  return element
}

/** The frame's histogram on a scale of EV100, with the percentiles, the limits, the target and the present value. */
export function createHistogramChart(): {
  element: SVGElement
  show(statistics: FullStatistics, settings: Settings): void
} {
  const element = shape('svg', { viewBox: `0 0 ${WIDTH} ${FLOOR + 14}`, role: 'img' })
  let centre = NaN

  function show(statistics: FullStatistics, { luminanceScale, metering }: Settings): void {
    const { histogram, ev100, meteredEV100 } = statistics
    const target = MathUtils.clamp(
      meteredEV100 ?? ev100,
      metering.minEV100 ?? -Infinity,
      metering.maxEV100 ?? Infinity,
    )
    // The scale stands still until the light has moved by a good part of it.
    if (!(Math.abs((meteredEV100 ?? ev100) - centre) < 1.25 * TICK))
      centre = TICK * Math.round((meteredEV100 ?? ev100) / TICK)
    const xOf = (light: number): number =>
      MathUtils.clamp(WIDTH * (0.5 + (light - centre) / SPAN), 1, WIDTH - 1)
    const [low, high] = [statistics.minLuminance, statistics.maxLuminance].map((end) =>
      toEV100(end * luminanceScale),
    )
    const slack = 1 / histogram.binsAStop
    const tallest = Math.max(...histogram.shares, 1e-6)
    const bars = histogram.shares.flatMap((share, bin) => {
      const light = histogram.firstEV100 + bin * slack
      const height = (FLOOR - 8) * Math.sqrt(share / tallest)
      const kind = light > low - slack && light < high + slack ? 'metered' : 'trimmed'
      return share > 0
        ? shape('rect', { class: kind, x: xOf(light) - 1.5, y: FLOOR - height, width: 3, height })
        : []
    })
    const line = (kind: string, light: number | null): SVGElement[] =>
      light === null ? [] : [shape('path', { class: kind, d: `M${xOf(light)} 0V${FLOOR}` })]
    const ticks = [-2, -1, 0, 1, 2].map((i) =>
      shape('text', { x: xOf(centre + i * TICK), y: FLOOR + 12 }, String(centre + i * TICK)),
    )
    element.replaceChildren(
      shape('path', { class: 'axis', d: `M0 ${FLOOR}H${WIDTH}` }),
      ...bars,
      ...ticks,
      shape('text', { x: 16, y: FLOOR + 12 }, 'EV100'),
      ...line('limit', metering.minEV100),
      ...line('limit', metering.maxEV100),
      ...line('present', ev100),
      shape('path', { class: 'target', d: `M${xOf(target) - 5} 0h10l-5 8z` }),
    )
    element.ariaLabel = `Histogram. The target is EV100 ${target.toFixed(1)}, and the eye is at ${ev100.toFixed(1)}.`
  }
  return { element, show }
}
