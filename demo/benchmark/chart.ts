import { RIVALS } from './contenders.js'
import type { Timing } from './race.js'

/** To three digits, and never with an exponent. */
export const milliseconds = (time: number): string => `${Number(time.toPrecision(3))} ms`

function part(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className })
  node.append(...children)
  return node
}

/** A bar for each contender's median, with a whisker over the middle half of its batches. */
export function chart(title: string, timings: Record<string, Timing>): HTMLElement {
  const longest = Math.max(...Object.values(timings).map(({ high }) => high))
  const percent = (time: number): string => `${(100 * time) / longest}%`
  const rows = Object.entries(timings).flatMap(([name, { median, low, high }]) => {
    const [bar, whisker] = [part('div', RIVALS.includes(name) ? 'bar peer' : 'bar'), part('div', 'whisker')]
    bar.style.width = percent(median)
    Object.assign(whisker.style, { left: percent(low), width: percent(high - low) })
    const figure = `${milliseconds(median)} ± ${Number(((high - low) / 2).toPrecision(1))}, ${(median / timings.AgX.median).toFixed(1)}× AgX`
    return [part('span', '', name), part('div', 'track', bar, whisker), part('span', 'hint', figure)]
  })
  return part('figure', '', part('figcaption', '', title), part('div', 'chart', ...rows))
}
