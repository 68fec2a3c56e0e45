import { slotDefines } from './slotDefines.js'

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
  // The exposure at which adaptation would end.
  'targetExposure',
  // The exposure that this frame's adaptation has reached, without the game's own. See `lags` in adapt.frag.
  'nextExposure',
  // 1 once some frame has had light to meter.
  'hasLight',
  // The steps from this frame's light to its exposure, in stops and without the `exposure` option: the rule's correction,
  // that of `metering.compensation`, their sum within the limits in EV100, and that within all limits.
  'correction',
  'curveStops',
  'askedStops',
  'aimStops',
  // Stops that adaptation has yet to go, the operator's included.
  'unsettled',
] as const

/** So many slots follow the meter's own, for the operator's `Survey`. */
export const OPERATOR_SLOTS = 8

export default /* @__PURE__ */ slotDefines('METER', METER_SLOTS)
