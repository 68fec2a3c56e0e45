import { afterEach, beforeEach, expect, vi } from 'vitest'
import { closeRenderers } from './Rig.js'

// Every browser test also fails on a GL error, or on a shader error, which three only logs.
beforeEach(() => {
  vi.spyOn(console, 'error')
})

afterEach(() => {
  const logged = [...vi.mocked(console.error).mock.calls]
  vi.restoreAllMocks()
  expect(closeRenderers(), 'GL errors').toEqual([])
  expect(logged, 'console errors').toEqual([])
})
