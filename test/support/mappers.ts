import { presets } from 'selective-tone-mapping'
import { ACESFilmicToneMapping } from 'three'
import { filmCurve } from './filmCurves.js'
import { flat } from './images.js'
import { Rig } from './Rig.js'

/** The picture is judged apart from the meter. */
export const OWN = { metering: { strength: 0 } }

/** A function from an image to its adapted picture. */
export function mapper(options = {}, setup?) {
  const rig = new Rig(flat(1), {}, setup)
  return (image) => rig.show(image).with(options)
}

/** The two looks that the picture's limits hold for, each with any further options. */
export const LOOKS = {
  'the default': (more = {}) => mapper({ ...OWN, ...more }),
  keepLook: (more = {}) => filmCurve(ACESFilmicToneMapping, 1, { ...presets.keepLook, ...more }),
}
