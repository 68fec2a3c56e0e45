import { vi } from 'vitest'

/** Silences warnings, and returns a function that lists the library's own. */
export function catchWarnings() {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  return () =>
    spy.mock.calls.map(([text]) => String(text)).filter((text) => text.startsWith('selective-tone-mapping'))
}

/** Calls `listener` after each draw of one of the library's passes, with its name, while its GL state stands. */
export function watchPasses(renderer, listener: (name: string) => void) {
  const draw = renderer.renderBufferDirect.bind(renderer)
  renderer.renderBufferDirect = (...args) => {
    draw(...args)
    const [prefix, name] = args[3].name.split('.')
    if (prefix === 'SelectiveToneMapping') listener(name)
  }
}

/** The names of the passes of one frame. */
export function passesOf(rig, deltaTime = 0.1) {
  const names: string[] = []
  const draw = rig.renderer.renderBufferDirect
  watchPasses(rig.renderer, (name) => names.push(name))
  rig.frame(deltaTime)
  rig.renderer.renderBufferDirect = draw
  return names
}

/** What three holds on the GPU. */
export const heldBy = ({ info }) => ({ ...info.memory, programs: info.programs.length })

const COSTLY = [
  'createTexture',
  'createFramebuffer',
  'createBuffer',
  'texImage2D',
  'texStorage2D',
  'bufferData',
  'compileShader',
  'linkProgram',
  'readPixels',
  'finish',
  'getError',
]

/** The GL calls among `names` that `action` makes. By default, those that allocate, compile or wait. */
export function callsDuring(renderer, action: () => unknown, names = COSTLY) {
  const spies = names.map((name) => vi.spyOn(renderer.getContext(), name))
  action()
  const called = names.filter((_, i) => spies[i].mock.calls.length > 0)
  for (const spy of spies) spy.mockRestore()
  return called
}
