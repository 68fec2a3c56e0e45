#include "../../gpu/prelude.glsl"

// Each texel of a state's row runs the whole shader, and keeps the one value that is its own.
void storeSlot(const in int slot, const in float value) {
  if (int(ownTexel.x) == slot) result = packFloat(value);
}
