/** The meter's state, which adapt.frag writes. Shaders read a slot as `meterValue(METER_…)`. Luminances are in scene units. */
export const METER_SLOTS = [
  // What the eye is adapted to: the members of `Metered`.
  'average',
  'low',
  'high',
  'anchor',
  'exposure',
  'compensation',
  // What this frame measured, or 0 if it had nothing to meter.
  'frameAverage',
  'frameLow',
  'frameHigh',
  // 1 while the eye follows the frame, and 0 while it is held or has nothing to meter.
  'follows',
  // The exposure at which adaptation would end.
  'targetExposure',
  // The exposure that this frame's adaptation has reached, without the game's own. See `lags` in adapt.frag.
  'nextExposure',
  // 1 once some frame has had light to meter.
  'hasLight',
  // 1 if this frame eased on from the last, and 0 if it snapped.
  'eased',
  // This frame's seconds times the speed toward light, for whatever else eases along with the eye.
  'pace',
  // Stops that adaptation has yet to go.
  'unsettled',
] as const
