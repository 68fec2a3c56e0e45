/** GLSL that gives each slot's index a name, counting from `first`: `adaptedLow` becomes `<prefix>_ADAPTED_LOW`. */
export function slotDefines(prefix: string, slots: readonly string[], first: number = 0): string {
  const nameOf = (slot: string): string => slot.replace(/[A-Z]/g, '_$&').toUpperCase()
  return slots.map((slot, index) => `#define ${prefix}_${nameOf(slot)} ${first + index}\n`).join('')
}
