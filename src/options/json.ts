import { warn } from '../messages.js'

const told = /* @__PURE__ */ new WeakSet<object>()

/** For `JSON.stringify()`, on a value that could not be loaded again, and may hold a whole scene. */
export function toJSON(this: object, key: string): undefined {
  if (!told.has(this))
    warn(
      `the option "${key}" holds a texture or what a factory made, which JSON cannot hold, so it is left out. Set it again in code after loading.`,
    )
  told.add(this)
}

/** Makes `JSON.stringify()` leave out the textures among a group's options too. */
export function withoutTexturesInJson<T extends object>(options: T): T {
  return Object.defineProperty(options, 'toJSON', { value: entriesForJson })
}

function entriesForJson(this: object): object {
  return Object.fromEntries(
    Object.entries(this).map(([key, value]) => [key, value?.isTexture ? toJSON.call(value, key) : value]),
  )
}
