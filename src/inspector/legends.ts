import { Color, MathUtils } from 'three'
import type { DebugView } from '../debug/DebugViews.js'
import { make } from './dom.js'

type Key = [color: string, label: string]

/** As `stopsView()` in debug.frag has it. */
function colorOfStop(stops: number): string {
  const hue = stops < 0 ? 2.4 - 0.4 * stops : 1.8 - 0.3 * stops
  const [r, g, b] = [0, 4, 2].map((turn) => {
    const pure = MathUtils.clamp(Math.abs(((hue + turn) % 6) - 3) - 1, 0, 1)
    return stops === 0 ? 0.18 : pure * pure * (0.6 + 0.066 * stops)
  })
  return new Color(r, g, b).getStyle()
}

const greys = (...labels: string[]): Key[] =>
  labels.map((label, i) => [`hsl(0 0% ${(100 * i) / (labels.length - 1)}%)`, label])

const LEGENDS: Record<DebugView, [text: string, keys: Key[]]> = {
  none: ['Choose a view to see a step on the way to the picture.', []],
  stops: [
    'Stops from middle grey, after exposure. ACES overexposes from +3.',
    Array.from({ length: 13 }, (_, i) => [colorOfStop(i - 6), i > 6 ? `+${i - 6}` : String(i - 6)]),
  ],
  histogram: [
    'It spans 12 stops to either side of the light that the eye has adapted to.',
    [
      ['#f3f3f3', 'metered'],
      ['#f33030', 'trimmed'],
      ['#ffe700', 'adapted'],
    ],
  ],
  weights: ['How much each place counts for the meter.', greys('not at all', 'half', 'in full')],
  mask: ['The pixels that get the costly step.', greys('cheap', 'marked')],
  adaptation: [
    "The brightness of each pixel's region, in stops from middle grey.",
    greys('-8', '-4', '0', '+4', '+8'),
  ],
  scale: [
    "With the default operator, how much of a marked pixel's texture the cheap estimate keeps. Otherwise, the size of its neighbourhood.",
    greys('least', 'most'),
  ],
}

export function createLegend(): { element: HTMLElement; show(view: DebugView): void } {
  const element = make('div', 'legend')
  let shown: DebugView | undefined
  function show(view: DebugView): void {
    if (view === shown) return
    shown = view
    const [text, keys] = LEGENDS[view]
    const swatches = keys.map(([color, label]) => {
      const swatch = make('span', '', label)
      swatch.style.borderTopColor = color
      return swatch
    })
    element.replaceChildren(make('div', 'swatches', ...swatches), make('p', '', text))
  }
  return { element, show }
}
