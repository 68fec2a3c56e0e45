import { afterAll, afterEach, beforeEach, expect, vi } from 'vitest'
import { closeRenderers, shareRenderers } from './Rig.js'

// Every browser test also fails on a GL error, or on a shader error, which three only logs.
beforeEach(() => {
  vi.spyOn(console, 'error')
})

afterAll(() => shareRenderers(false))

afterEach(() => {
  const logged = [...vi.mocked(console.error).mock.calls]
  vi.restoreAllMocks()
  const glErrors = closeRenderers()
  const gpuDied = logged.flat().some((text) => /Program Info Log: \s*$/.test(String(text)))
  expect(
    logged,
    gpuDied ? "a link failed with an empty log, as when Chromium's GPU process dies" : 'console errors',
  ).toEqual([])
  expect(glErrors, 'GL errors').toEqual([])
})
