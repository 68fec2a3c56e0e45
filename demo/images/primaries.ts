import { Matrix3, Vector3 } from 'three'

/** The x and y of red, green, blue and white, in that order. */
export type Primaries = readonly number[]

const REC_709: Primaries = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329]
export const XYZ: Primaries = [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3]

function toXyz([rx, ry, gx, gy, bx, by, wx, wy]: Primaries): Matrix3 {
  const unscaled = new Matrix3(rx, gx, bx, ry, gy, by, 1 - rx - ry, 1 - gx - gy, 1 - bx - by)
  const { x, y, z } = new Vector3(wx / wy, 1, (1 - wx - wy) / wy).applyMatrix3(unscaled.clone().invert())
  return unscaled.multiply(new Matrix3(x, 0, 0, 0, y, 0, 0, 0, z))
}

/** Keeps each colour's XYZ, without adapting the white. Primaries that span no colours, such as all zeros, mean "not given". */
export function toRec709(primaries: Primaries): Matrix3 {
  const matrix = toXyz(REC_709).invert().multiply(toXyz(primaries))
  return Math.abs(matrix.determinant()) > 1e-6 && matrix.elements.every(Number.isFinite)
    ? matrix
    : new Matrix3()
}
