import { expect, it } from 'vitest'
import { median } from '../../demo/benchmark/race.js'
import { inBatches, timerQueries } from '../../demo/benchmark/timers.js'

/** No software driver's timer queries mean anything, so this stands in for a GPU's. */
function fakeGpu({ disjoint = false, lost = false }) {
  const calls: string[] = []
  let polls = 0
  const gl = {
    QUERY_RESULT: 1,
    QUERY_RESULT_AVAILABLE: 2,
    ...Object.fromEntries(
      ['createQuery', 'beginQuery', 'endQuery', 'flush', 'deleteQuery'].map((name) => [
        name,
        () => calls.push(name),
      ]),
    ),
    isContextLost: () => lost,
    getParameter: () => disjoint,
    getQueryParameter: (_, what) => (what === 2 ? ++polls > 2 : polls > 2 ? 2.5e6 : 0),
  }
  return { calls, time: () => timerQueries(gl, {}).time(() => calls.push('draw')) }
}

it('waits for a timer query around the draw, and gives milliseconds', async () => {
  const { calls, time } = fakeGpu({})
  expect(await time()).toBe(2.5)
  expect(calls).toEqual(['createQuery', 'beginQuery', 'draw', 'endQuery', 'flush', 'deleteQuery'])
})

it('leaves a disturbed query out of the median, and stops when the context is lost', async () => {
  expect(median([await fakeGpu({ disjoint: true }).time(), 3, 1, 2])).toBe(2)
  await expect(fakeGpu({ lost: true }).time()).rejects.toThrow('context was lost')
})

it('resolves a frame of 0.03 ms on a clock that counts whole milliseconds', async () => {
  let now = 0.4
  const coarse = {
    shortest: 25,
    async time(draw) {
      const start = Math.floor(now)
      draw()
      return Math.floor(now) - start
    },
  }
  const timeFrame = inBatches(coarse, () => (now += 0.03))
  expect(Math.abs((await timeFrame()) / 0.03 - 1)).toBeLessThan(0.04)
})
