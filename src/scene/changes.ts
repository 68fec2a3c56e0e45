// Properties of the game's objects that are changed for one draw, and then put back.

// Owner, key and value of each. Reused from frame to frame.
const changed: unknown[] = []
let count = 0

export function change(owner: object, key: string, value: unknown): void {
  changed[count++] = owner
  changed[count++] = key
  changed[count++] = Reflect.get(owner, key)
  Reflect.set(owner, key, value)
}

export function undoChanges(): void {
  for (; count > 0; count -= 3) {
    Reflect.set(changed[count - 3] as object, changed[count - 2] as string, changed[count - 1])
    changed.fill(null, count - 3, count)
  }
}
